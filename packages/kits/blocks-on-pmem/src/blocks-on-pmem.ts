import {
  type BlockDevice,
  type ByteRange,
  checkRange,
  checkTransfers,
  type DeviceTraits,
  FloatgateError,
  IoCounters,
  KIB,
  type PersistentMemory,
  type Purpose,
  requireInteger,
  type Transfer,
} from '@floatgate/core';
import { BlockTable } from './block-table.js';

export interface BlocksOnPmemOptions {
  /** The unit that is written atomically: whole sectors, fixed when formatting. Default 4 KiB. */
  readonly blockBytes?: number;
}

const SECTOR_BYTES = 512;
/** An estimate for parts that tune themselves: a line takes about 300 ns either way. */
const LINE_US = 0.3;

/** A block device that writes each block out of place, and then switches one word to it. */
export function openBlocksOnPmem(
  memory: PersistentMemory,
  options: BlocksOnPmemOptions = {},
): BlockDevice {
  const { blockBytes = 4 * KIB } = options;
  if (requireInteger('blockBytes', blockBytes, SECTOR_BYTES, 64 * KIB) % SECTOR_BYTES !== 0) {
    throw new FloatgateError(
      'INVALID_ARGUMENT',
      `blockBytes must be a multiple of 512, but is ${blockBytes}.`,
    );
  }
  return new TranslatedBlocks(new BlockTable(memory, blockBytes), memory.lineBytes);
}

class TranslatedBlocks implements BlockDevice {
  readonly traits: DeviceTraits;
  readonly io = new IoCounters();

  constructor(
    private readonly table: BlockTable,
    lineBytes: number,
  ) {
    const { blockBytes, blockCount } = table;
    const cost = { fixed: LINE_US, perByte: LINE_US / lineBytes };
    this.traits = {
      capacityBytes: blockCount * blockBytes,
      sectorBytes: SECTOR_BYTES,
      atomicWriteBytes: blockBytes,
      pageBytes: blockBytes,
      queueDepth: 1,
      stripeBytes: blockBytes,
      costs: { readUs: cost, writeUs: cost },
    };
  }

  read(transfers: readonly Transfer[], purpose: Purpose = 'data'): void {
    this.io.countReadBatch(transfers.length, checkTransfers(this.traits, transfers), purpose);
    this.forEachBlock(transfers, (block, within, part) => {
      const bytes = this.table.read(block);
      if (bytes) part.set(bytes.subarray(within, within + part.length));
      else part.fill(0);
    });
  }

  write(transfers: readonly Transfer[], purpose: Purpose = 'data'): void {
    this.io.countWriteBatch(transfers.length, checkTransfers(this.traits, transfers), purpose);
    const blocks = new Map<number, Uint8Array>();
    this.forEachBlock(transfers, (block, within, part) => {
      if (part.length === this.table.blockBytes) {
        blocks.set(block, part);
        return;
      }
      const merged = blocks.get(block) ?? this.copyOf(block);
      merged.set(part, within);
      blocks.set(block, merged);
    });
    this.table.write(blocks, purpose);
  }

  trim(ranges: readonly ByteRange[]): void {
    for (const range of ranges) checkRange(this.traits, range.offsetBytes, range.lengthBytes);
    this.io.trims += ranges.length;
    const { blockBytes } = this.table;
    for (const { offsetBytes, lengthBytes } of ranges) {
      const end = Math.floor((offsetBytes + lengthBytes) / blockBytes);
      for (let block = Math.ceil(offsetBytes / blockBytes); block < end; block++)
        this.table.discard(block);
    }
  }

  flush(): void {
    this.table.fence();
    this.io.flushes++;
  }

  close(): void {}

  private copyOf(block: number): Uint8Array {
    return this.table.read(block)?.slice() ?? new Uint8Array(this.table.blockBytes);
  }

  private forEachBlock(
    transfers: readonly Transfer[],
    visit: (block: number, within: number, part: Uint8Array) => void,
  ): void {
    const { blockBytes } = this.table;
    for (const { offsetBytes, data } of transfers) {
      for (let done = 0; done < data.length; ) {
        const within = (offsetBytes + done) % blockBytes;
        const part = data.subarray(done, done + blockBytes - within);
        visit((offsetBytes + done - within) / blockBytes, within, part);
        done += part.length;
      }
    }
  }
}
