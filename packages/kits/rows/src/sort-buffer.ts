import { mix32 } from '@floatgate/core';
import { float64View, int32View } from './arena.js';
import type { RowCursor } from './cursor.js';
import type { RowKey } from './row-key.js';
import { copySpan } from './spans.js';

/** A slot is a key's prefix (a double), and then the start and end of its row. */
export const SORT_SLOT_BYTES = 16;
const INSERTION_SORT_UP_TO = 12;

/** Sorts as many rows as its memory holds. Rows grow from the front, and slots from the back. */
export class SortBuffer implements RowCursor {
  readonly bytes: Uint8Array;
  start = 0;
  end = 0;
  private readonly doubles: Float64Array;
  private readonly words: Int32Array;
  private readonly slotLimit: number;
  private firstSlot: number;
  private nextSlot = 0;
  private rowsEnd = 0;

  constructor(
    memory: Uint8Array,
    private readonly key: RowKey,
  ) {
    this.bytes = memory;
    this.doubles = float64View(memory);
    this.words = int32View(memory);
    this.firstSlot = this.slotLimit = Math.floor(memory.length / SORT_SLOT_BYTES);
  }

  get count(): number {
    return this.slotLimit - this.firstSlot;
  }

  /** Returns false, having added nothing, if there is no room. */
  add(bytes: Uint8Array, start: number, end: number): boolean {
    if (this.rowsEnd + end - start > (this.firstSlot - 1) * SORT_SLOT_BYTES) return false;
    const slot = --this.firstSlot;
    this.doubles[2 * slot] = this.key.prefix(bytes, start);
    this.words[4 * slot + 2] = this.rowsEnd;
    this.rowsEnd = copySpan(bytes, start, end, this.bytes, this.rowsEnd);
    this.words[4 * slot + 3] = this.rowsEnd;
    return true;
  }

  /** Afterwards the buffer is a cursor over its rows, in order. */
  sort(): void {
    this.quicksort(this.firstSlot, this.slotLimit - 1);
    this.nextSlot = this.firstSlot;
  }

  next(): boolean {
    if (this.nextSlot === this.slotLimit) return false;
    this.start = this.words[4 * this.nextSlot + 2];
    this.end = this.words[4 * this.nextSlot++ + 3];
    return true;
  }

  clear(): void {
    this.firstSlot = this.slotLimit;
    this.rowsEnd = 0;
  }

  /** Hoare's partition, which splits equal keys evenly, round a pivot picked by a hash. */
  private quicksort(first: number, last: number): void {
    let low = first;
    let high = last;
    while (high - low >= INSERTION_SORT_UP_TO) {
      const pivot = low + (mix32(low ^ (high << 7)) % (high - low + 1));
      const prefix = this.doubles[2 * pivot];
      const row = this.words[4 * pivot + 2];
      let left = low;
      let right = high;
      while (left <= right) {
        while (this.compare(left, prefix, row) < 0) left++;
        while (this.compare(right, prefix, row) > 0) right--;
        if (left <= right) this.swap(left++, right--);
      }
      if (right - low < high - left) {
        this.quicksort(low, right);
        low = left;
      } else {
        this.quicksort(left, high);
        high = right;
      }
    }
    for (let next = low + 1; next <= high; next++) {
      const prefix = this.doubles[2 * next];
      const row = this.words[4 * next + 2];
      for (let at = next; at > low && this.compare(at - 1, prefix, row) > 0; at--)
        this.swap(at - 1, at);
    }
  }

  private compare(slot: number, prefix: number, row: number): number {
    const own = this.doubles[2 * slot];
    if (own !== prefix) return own < prefix ? -1 : 1;
    const { key, bytes } = this;
    return key.isPrefixWhole ? 0 : key.compare(bytes, this.words[4 * slot + 2], key, bytes, row);
  }

  private swap(left: number, right: number): void {
    const { words } = this;
    for (let word = 0; word < 4; word++) {
      const held = words[4 * left + word];
      words[4 * left + word] = words[4 * right + word];
      words[4 * right + word] = held;
    }
  }
}
