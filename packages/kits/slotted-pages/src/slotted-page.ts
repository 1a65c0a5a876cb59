import { type NodeView, readUint16, writeUint16 } from '@floatgate/core';
import type { Cell } from '@floatgate/node-cells';

export const LEVEL_AT = 0;
const PREFIX_LENGTH_AT = 1;
const COUNT_AT = 2;
const HEAP_BYTES_AT = 4;
const GARBAGE_BYTES_AT = 6;
const PREFIX_AT = 8;
export const HEADER_BYTES = 32;

const SLOT_BYTES = 4;
const LENGTHS_BYTES = 4;
export const CELL_OVERHEAD_BYTES: number = SLOT_BYTES + LENGTHS_BYTES;

/** Two bytes of the key, padded with zeros. Keys in order give hints that never descend. */
function hintOf(key: Uint8Array, from: number): number {
  return (from < key.length ? key[from] << 8 : 0) | (from + 1 < key.length ? key[from + 1] : 0);
}

/**
 * A node laid out in a page: slots grow from the front, cells from the back. A page of zeros is an
 * empty leaf. Each slot carries a hint of its key, so a search reads only the slots, which share a
 * few cache lines, until the last step.
 */
export class SlottedPage implements NodeView {
  constructor(readonly bytes: Uint8Array) {}

  get level(): number {
    return this.bytes[LEVEL_AT];
  }

  get count(): number {
    return readUint16(this.bytes, COUNT_AT);
  }

  get fill(): number {
    const garbageBytes = readUint16(this.bytes, GARBAGE_BYTES_AT);
    return 1 - (this.gapBytes + garbageBytes) / (this.bytes.length - HEADER_BYTES);
  }

  /** The room between the slots and the cells. */
  get gapBytes(): number {
    const { bytes } = this;
    return bytes.length - readUint16(bytes, HEAP_BYTES_AT) - slotAt(this.count);
  }

  keyOffset(index: number): number {
    return readUint16(this.bytes, slotAt(index)) + LENGTHS_BYTES;
  }

  keyLength(index: number): number {
    return readUint16(this.bytes, readUint16(this.bytes, slotAt(index)));
  }

  valueOffset(index: number): number {
    return this.keyOffset(index) + this.keyLength(index);
  }

  valueLength(index: number): number {
    return readUint16(this.bytes, readUint16(this.bytes, slotAt(index)) + 2);
  }

  search(key: Uint8Array): number {
    const { bytes, count } = this;
    const outside = this.compareWithPrefix(key);
    if (outside !== 0) return outside < 0 ? ~0 : ~count;
    const prefixLength = bytes[PREFIX_LENGTH_AT];
    const hint = hintOf(key, prefixLength);
    let low = 0;
    let high = count;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const order =
        readUint16(bytes, slotAt(middle) + 2) - hint || this.compareKey(middle, key, prefixLength);
      if (order === 0) return middle;
      if (order < 0) low = middle + 1;
      else high = middle;
    }
    return ~low;
  }

  /** Zero if the key starts with the prefix that all the page's keys share. */
  compareWithPrefix(key: Uint8Array): number {
    const { bytes } = this;
    for (let at = 0; at < bytes[PREFIX_LENGTH_AT]; at++) {
      if (at === key.length) return -1;
      if (key[at] !== bytes[PREFIX_AT + at]) return key[at] - bytes[PREFIX_AT + at];
    }
    return 0;
  }

  /** The key must have the page's prefix, and the cell must fit in the gap. */
  insert(index: number, key: Uint8Array, value: Uint8Array): void {
    const { bytes, count } = this;
    const heapBytes = readUint16(bytes, HEAP_BYTES_AT) + LENGTHS_BYTES + key.length + value.length;
    const cell = bytes.length - heapBytes;
    if (index < count) bytes.copyWithin(slotAt(index + 1), slotAt(index), slotAt(count));
    writeUint16(bytes, slotAt(index), cell);
    writeUint16(bytes, slotAt(index) + 2, hintOf(key, bytes[PREFIX_LENGTH_AT]));
    writeUint16(bytes, cell, key.length);
    writeUint16(bytes, cell + 2, value.length);
    bytes.set(key, cell + LENGTHS_BYTES);
    bytes.set(value, cell + LENGTHS_BYTES + key.length);
    writeUint16(bytes, COUNT_AT, count + 1);
    writeUint16(bytes, HEAP_BYTES_AT, heapBytes);
  }

  /** The cell stays behind as garbage, until the page is next rebuilt. */
  remove(index: number): void {
    const { bytes, count } = this;
    const cellBytes = LENGTHS_BYTES + this.keyLength(index) + this.valueLength(index);
    writeUint16(bytes, GARBAGE_BYTES_AT, readUint16(bytes, GARBAGE_BYTES_AT) + cellBytes);
    bytes.copyWithin(slotAt(index), slotAt(index + 1), slotAt(count));
    writeUint16(bytes, COUNT_AT, count - 1);
  }

  /** Replaces everything with at least one cell. None of them may be a view of this page. */
  rebuild(level: number, cells: readonly Cell[]): void {
    const first = cells[0].key;
    const last = cells[cells.length - 1].key;
    const limit = Math.min(first.length, last.length, HEADER_BYTES - PREFIX_AT);
    let prefixLength = 0;
    while (prefixLength < limit && first[prefixLength] === last[prefixLength]) prefixLength++;
    this.bytes.fill(0);
    this.bytes[LEVEL_AT] = level;
    this.bytes[PREFIX_LENGTH_AT] = prefixLength;
    this.bytes.set(first.subarray(0, prefixLength), PREFIX_AT);
    for (let index = 0; index < cells.length; index++)
      this.insert(index, cells[index].key, cells[index].value);
  }

  private compareKey(index: number, key: Uint8Array, from: number): number {
    const { bytes } = this;
    const offset = this.keyOffset(index);
    const length = this.keyLength(index);
    const shared = Math.min(length, key.length);
    for (let at = from; at < shared; at++) {
      if (bytes[offset + at] !== key[at]) return bytes[offset + at] - key[at];
    }
    return length - key.length;
  }
}

function slotAt(index: number): number {
  return HEADER_BYTES + SLOT_BYTES * index;
}
