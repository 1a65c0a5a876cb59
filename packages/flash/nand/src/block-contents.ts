import {
  type ByteReader,
  type ByteWriter,
  ERASED_BYTE,
  lengthBeforeRun,
  readUint16,
  readUint32,
  writeUint16,
  writeUint32,
} from '@floatgate/core';

const PROGRAMS_AT = 0;
const FILL_AT = 1;
const SPARE_LENGTH_AT = 2;
const DATA_LENGTH_AT = 4;
const HEADER_BYTES = 8;
/** Below this length, a loop costs less than making a view to copy from. */
const VIEW_FROM_BYTES = 64;
/** Room for a whole block of nearly blank pages, since a new buffer costs more than its bytes. */
const FIRST_BUFFER_BYTES = 20 * 1024;

export const NO_BYTES: Uint8Array = new Uint8Array(0);

/**
 * The programmed pages of one block, as records in one buffer. A record leaves out the run of equal
 * bytes that ends its data, and the erased bytes that end its spare area. NAND is programmed in
 * order, so only the last record ever changes.
 */
export class BlockContents {
  private bytes = NO_BYTES;
  private usedBytes = 0;
  /** This row and all after it are erased. */
  endRow = 0;
  /** While all records have one length, that finds them, and a read is spared two cache misses. */
  private recordBytes = 0;
  private offsets: number[] | undefined;

  /** @param fullBytes What the block holds when nothing can be left out. */
  constructor(private readonly fullBytes: number) {}

  static fullBytesOf(pagesPerBlock: number, rawPageBytes: number): number {
    return pagesPerBlock * (HEADER_BYTES + rawPageBytes);
  }

  programsOf(row: number): number {
    return row < this.endRow ? this.bytes[this.offsetOf(row) + PROGRAMS_AT] : 0;
  }

  /** For a row before {@link endRow}. */
  readData(row: number, fromByte: number, target: Uint8Array): void {
    const at = this.offsetOf(row);
    const keptBytes = readUint32(this.bytes, at + DATA_LENGTH_AT);
    this.expand(
      at + HEADER_BYTES + fromByte,
      keptBytes - fromByte,
      this.bytes[at + FILL_AT],
      target,
    );
  }

  /** For a row before {@link endRow}. */
  readSpare(row: number, fromByte: number, target: Uint8Array): void {
    const at = this.offsetOf(row);
    const start = at + HEADER_BYTES + readUint32(this.bytes, at + DATA_LENGTH_AT);
    const keptBytes = readUint16(this.bytes, at + SPARE_LENGTH_AT);
    this.expand(start + fromByte, keptBytes - fromByte, ERASED_BYTE, target);
  }

  /** Sets the last row or a later one. `data` is a whole page. */
  store(row: number, data: Uint8Array, spare: Uint8Array, programs: number): void {
    const fill = data[data.length - 1];
    const dataBytes = keptBytesOf(data, fill);
    const spareBytes = keptBytesOf(spare, ERASED_BYTE);
    if (fill === ERASED_BYTE && dataBytes + spareBytes === 0) return;
    if (row < this.endRow) {
      this.usedBytes = this.offsetOf(--this.endRow);
      this.offsets?.pop();
    }
    while (this.endRow < row) this.append(0, ERASED_BYTE, 0, 0);
    const start = this.append(programs, fill, dataBytes, spareBytes);
    copy(data, 0, dataBytes, this.bytes, start);
    copy(spare, 0, spareBytes, this.bytes, start + dataBytes);
  }

  /** Keeps the buffer, since the block is about to fill again. */
  erase(): void {
    this.usedBytes = 0;
    this.endRow = 0;
    this.offsets = undefined;
  }

  get savedBytes(): number {
    return 4 + this.usedBytes;
  }

  save(writer: ByteWriter): void {
    writer.uint32(this.usedBytes).raw(this.bytes.subarray(0, this.usedBytes));
  }

  /** Takes over its part of the reader's buffer. */
  load(reader: ByteReader): void {
    const bytes = reader.raw(reader.uint32());
    this.bytes = bytes;
    while (this.usedBytes < bytes.length) {
      const at = this.usedBytes;
      const dataBytes = readUint32(bytes, at + DATA_LENGTH_AT);
      this.addRow(HEADER_BYTES + dataBytes + readUint16(bytes, at + SPARE_LENGTH_AT));
    }
  }

  private offsetOf(row: number): number {
    return this.offsets ? this.offsets[row] : row * this.recordBytes;
  }

  private addRow(recordBytes: number): void {
    if (this.endRow === 0) this.recordBytes = recordBytes;
    if (recordBytes !== this.recordBytes) {
      this.offsets ??= Array.from({ length: this.endRow }, (_, row) => this.offsetOf(row));
    }
    this.offsets?.push(this.usedBytes);
    this.usedBytes += recordBytes;
    this.endRow++;
  }

  /** Adds a record, and returns where its data goes. */
  private append(programs: number, fill: number, dataBytes: number, spareBytes: number): number {
    const at = this.usedBytes;
    this.addRow(HEADER_BYTES + dataBytes + spareBytes);
    if (this.usedBytes > this.bytes.length) {
      const wantedBytes = Math.max(
        Math.min(FIRST_BUFFER_BYTES, this.fullBytes >>> 4),
        2 * this.usedBytes,
      );
      const grown = new Uint8Array(Math.min(this.fullBytes, wantedBytes));
      grown.set(this.bytes);
      this.bytes = grown;
    }
    this.bytes[at + PROGRAMS_AT] = programs;
    this.bytes[at + FILL_AT] = fill;
    writeUint16(this.bytes, at + SPARE_LENGTH_AT, spareBytes);
    writeUint32(this.bytes, at + DATA_LENGTH_AT, dataBytes);
    return at + HEADER_BYTES;
  }

  private expand(start: number, keptBytes: number, fill: number, target: Uint8Array): void {
    const length = Math.max(0, Math.min(keptBytes, target.length));
    copy(this.bytes, start, length, target, 0);
    if (length < target.length) target.fill(fill, length);
  }
}

/** Rounded up, so that pages of one kind get records of one length. */
function keptBytesOf(bytes: Uint8Array, fill: number): number {
  return Math.min(bytes.length, (lengthBeforeRun(bytes, fill) + 3) & ~3);
}

function copy(
  source: Uint8Array,
  from: number,
  length: number,
  target: Uint8Array,
  to: number,
): void {
  if (length === source.length) target.set(source, to);
  else if (length >= VIEW_FROM_BYTES) target.set(source.subarray(from, from + length), to);
  else for (let index = 0; index < length; index++) target[to + index] = source[from + index];
}
