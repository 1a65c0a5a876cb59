import { compareSpan, type Edit, type NodeView, readUint16, writeUint16 } from '@floatgate/core';
import type { Cell } from '@floatgate/node-cells';
import { levelOf } from './stamps.js';

/** A cell is the lengths of its key and value, two bytes each, then the key, then the value. */
export const CELL_HEADER_BYTES = 4;

export function sizeOfCell({ key, value }: Cell): number {
  return CELL_HEADER_BYTES + key.length + value.length;
}

export function sizeOfCellAt(page: Uint8Array, offset: number): number {
  return CELL_HEADER_BYTES + readUint16(page, offset) + readUint16(page, offset + 2);
}

export function writeCell(page: Uint8Array, offset: number, { key, value }: Cell): void {
  writeUint16(page, offset, key.length);
  writeUint16(page, offset + 2, value.length);
  page.set(key, offset + CELL_HEADER_BYTES);
  page.set(value, offset + CELL_HEADER_BYTES + key.length);
}

export function compareKeyAt(page: Uint8Array, offset: number, key: Uint8Array): number {
  return compareSpan(page, offset + CELL_HEADER_BYTES, readUint16(page, offset), key);
}

export function keyAt(page: Uint8Array, offset: number): Uint8Array {
  const start = offset + CELL_HEADER_BYTES;
  return page.subarray(start, start + readUint16(page, offset));
}

/** How a layout charges for cells. */
export interface CellBudget {
  /** The room for cells in one page. */
  readonly roomBytes: number;
  /** What a cell takes beside its key and value. */
  readonly overheadBytes: number;
}

/** The largest key and value of which three fit. */
export function maxCellBytesIn({ roomBytes, overheadBytes }: CellBudget): number {
  return Math.floor(roomBytes / 3) - overheadBytes;
}

/** One version of a page: the offsets of its cells, in key order. */
export class PageNode implements NodeView {
  readonly level: number;
  readonly count: number;

  constructor(
    readonly bytes: Uint8Array,
    readonly offsets: Uint16Array,
    /** The transaction that made this version. */
    readonly transactionId: number,
    private readonly budget: CellBudget,
  ) {
    this.level = levelOf(bytes);
    this.count = offsets.length;
  }

  get fill(): number {
    let usedBytes = this.count * (this.budget.overheadBytes - CELL_HEADER_BYTES);
    for (const offset of this.offsets) usedBytes += sizeOfCellAt(this.bytes, offset);
    return usedBytes / this.budget.roomBytes;
  }

  get sizeBytes(): number {
    return this.bytes.length + this.offsets.byteLength;
  }

  search(key: Uint8Array): number {
    let low = 0;
    let high = this.count;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const order = compareKeyAt(this.bytes, this.offsets[middle], key);
      if (order === 0) return middle;
      if (order < 0) low = middle + 1;
      else high = middle;
    }
    return ~low;
  }

  keyOffset(index: number): number {
    return this.offsets[index] + CELL_HEADER_BYTES;
  }

  keyLength(index: number): number {
    return readUint16(this.bytes, this.offsets[index]);
  }

  valueOffset(index: number): number {
    return this.keyOffset(index) + this.keyLength(index);
  }

  valueLength(index: number): number {
    return readUint16(this.bytes, this.offsets[index] + 2);
  }

  /**
   * The offsets after some edits. `place` stores a new cell and says where; `drop` is told the
   * offset of each cell that is deleted or replaced.
   */
  offsetsAfter(
    edits: readonly Edit[],
    place: (cell: Cell) => number,
    drop?: (offset: number) => void,
  ): Uint16Array {
    const merged = new Uint16Array(this.count + edits.length);
    let length = 0;
    let next = 0;
    for (const edit of edits) {
      const found = this.search(edit.key);
      for (const end = found < 0 ? ~found : found; next < end; next++) {
        merged[length++] = this.offsets[next];
      }
      if (found >= 0) {
        drop?.(this.offsets[found]);
        next++;
      }
      if (edit.value) merged[length++] = place(edit as Cell);
    }
    merged.set(this.offsets.subarray(next), length);
    return merged.subarray(0, length + this.count - next);
  }
}
