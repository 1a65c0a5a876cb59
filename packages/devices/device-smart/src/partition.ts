import {
  type BlockDevice,
  type ByteRange,
  checkRange,
  checkTransfers,
  IoCounters,
} from '@floatgate/core';

/** A range of a device as a device of its own. */
export function partitionOf(whole: BlockDevice, range: ByteRange): BlockDevice {
  checkRange(whole.traits, range.offsetBytes, range.lengthBytes);
  const traits = { ...whole.traits, capacityBytes: range.lengthBytes };
  const io = new IoCounters();
  const shift = <Item extends { offsetBytes: number }>(items: readonly Item[]): Item[] =>
    items.map((item) => ({ ...item, offsetBytes: range.offsetBytes + item.offsetBytes }));
  return {
    traits,
    io,
    read(transfers, purpose = 'data'): void {
      const totalBytes = checkTransfers(traits, transfers);
      whole.read(shift(transfers), purpose);
      io.countReadBatch(transfers.length, totalBytes, purpose);
    },
    write(transfers, purpose = 'data'): void {
      const totalBytes = checkTransfers(traits, transfers);
      whole.write(shift(transfers), purpose);
      io.countWriteBatch(transfers.length, totalBytes, purpose);
    },
    trim(ranges): void {
      for (const { offsetBytes, lengthBytes } of ranges)
        checkRange(traits, offsetBytes, lengthBytes);
      whole.trim(shift(ranges));
      io.trims += ranges.length;
    },
    flush(): void {
      whole.flush();
      io.flushes++;
    },
    close(): void {},
  };
}
