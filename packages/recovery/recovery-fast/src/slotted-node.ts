import {
  compareSpan,
  crc32,
  type NodeId,
  type NodeView,
  readUint16,
  readUint32,
  roundUp,
  writeUint16,
  writeUint32,
} from '@floatgate/core';
import type { Cell } from '@floatgate/node-cells';
import { LINE_BYTES } from './layout.js';

const LEVEL_AT = 3;
const COUNT_AT = 4;
export const FIRST_HOLE_AT = 6;
const SLOTS_AT = 8;
const SLOT_BYTES = 2;
const LENGTHS_BYTES = 4;
/** Records and holes are multiples of this, so that every hole has room for its link. */
const GRAIN_BYTES = 4;
const CHECKSUM_MASK = 0xffffff;

/** The most that a cell takes beside its key and value. */
export const CELL_OVERHEAD_BYTES: number = SLOT_BYTES + LENGTHS_BYTES + GRAIN_BYTES - 1;
/** 28: the slots that share one line with the fixed fields. */
export const SLOTS_PER_LINE: number = (LINE_BYTES - SLOTS_AT) / SLOT_BYTES;

export const headerBytesFor = (count: number): number => SLOTS_AT + SLOT_BYTES * count;

export function recordBytesFor({ key, value }: Cell): number {
  return roundUp(LENGTHS_BYTES + key.length + value.length, GRAIN_BYTES);
}

export function encodeRecord(cell: Cell): Uint8Array {
  const record = new Uint8Array(recordBytesFor(cell));
  writeUint16(record, 0, cell.key.length);
  writeUint16(record, 2, cell.value.length);
  record.set(cell.key, LENGTHS_BYTES);
  record.set(cell.value, LENGTHS_BYTES + cell.key.length);
  return record;
}

/** The checksum and the first hole are left for {@link SlottedNode.sealHeader}. */
export function encodeHeader(level: number, offsets: readonly number[]): Uint8Array {
  const header = new Uint8Array(headerBytesFor(offsets.length));
  header[LEVEL_AT] = level;
  writeUint16(header, COUNT_AT, offsets.length);
  for (let index = 0; index < offsets.length; index++)
    writeUint16(header, headerBytesFor(index), offsets[index]);
  return header;
}

/**
 * A page's records as one slot header shows them. The header is the page's own, or a transaction's
 * next one; the records are always read in persistent memory.
 */
export class SlottedNode implements NodeView {
  readonly level: number;
  readonly count: number;
  /** FAST's leaves keep their header within one line. */
  readonly isLineLimited: boolean;

  constructor(
    readonly bytes: Uint8Array,
    readonly header: Uint8Array,
    commitsInPlace: boolean,
  ) {
    this.level = header[LEVEL_AT];
    this.count = readUint16(header, COUNT_AT);
    this.isLineLimited = commitsInPlace && this.level === 0;
  }

  get fill(): number {
    let usedBytes = this.contentStart(this.count);
    for (let index = 0; index < this.count; index++) usedBytes += this.recordBytes(index);
    return Math.max(
      usedBytes / this.bytes.length,
      this.isLineLimited ? this.count / SLOTS_PER_LINE : 0,
    );
  }

  /** The lowest offset that a record may have when the page holds `count` of them. */
  contentStart(count: number): number {
    return this.isLineLimited ? LINE_BYTES : roundUp(headerBytesFor(count), GRAIN_BYTES);
  }

  recordOffset(index: number): number {
    return readUint16(this.header, headerBytesFor(index));
  }

  recordBytes(index: number): number {
    return recordBytesAt(this.bytes, this.recordOffset(index));
  }

  keyOffset(index: number): number {
    return this.recordOffset(index) + LENGTHS_BYTES;
  }

  keyLength(index: number): number {
    return readUint16(this.bytes, this.recordOffset(index));
  }

  valueOffset(index: number): number {
    return this.keyOffset(index) + this.keyLength(index);
  }

  valueLength(index: number): number {
    return readUint16(this.bytes, this.recordOffset(index) + 2);
  }

  search(key: Uint8Array): number {
    let low = 0;
    let high = this.count;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const order = compareSpan(this.bytes, this.keyOffset(middle), this.keyLength(middle), key);
      if (order === 0) return middle;
      if (order < 0) low = middle + 1;
      else high = middle;
    }
    return ~low;
  }

  // The checksum is the header's CRC plus each record's, so an edit reads no other record.

  recordChecksum(index: number): number {
    const offset = this.recordOffset(index);
    return crc32(this.bytes.subarray(offset, offset + this.recordBytes(index)));
  }

  /** The records' share of the stored checksum. */
  recordSum(id: NodeId): number {
    return (readUint32(this.header, 0) - this.headerChecksum(id)) & CHECKSUM_MASK;
  }

  isIntact(id: NodeId): boolean {
    if (headerBytesFor(this.count) > this.bytes.length) return false;
    let sum = 0;
    for (let index = 0; index < this.count; index++) sum += this.recordChecksum(index);
    return (sum & CHECKSUM_MASK) === this.recordSum(id);
  }

  /** Completes a transaction's header. */
  sealHeader(id: NodeId, recordSum: number, firstHole: number): void {
    writeUint16(this.header, FIRST_HOLE_AT, firstHole);
    writeUint32(
      this.header,
      0,
      ((recordSum + this.headerChecksum(id)) & CHECKSUM_MASK) | (this.level << 24),
    );
  }

  private headerChecksum(id: NodeId): number {
    return crc32(this.header.subarray(LEVEL_AT, headerBytesFor(this.count)), id);
  }
}

export function recordBytesAt(page: Uint8Array, offset: number): number {
  return roundUp(
    LENGTHS_BYTES + readUint16(page, offset) + readUint16(page, offset + 2),
    GRAIN_BYTES,
  );
}
