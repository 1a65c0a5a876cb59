import { readUint16, writeUint16 } from '@floatgate/core';
import {
  CELL_HEADER_BYTES,
  type CellBudget,
  compareKeyAt,
  keyAt,
  lastWriterOf,
  otherSide,
  PAGE_HEADER_BYTES,
  PageNode,
  type Side,
  setStamp,
  sizeOfCell,
  transactionOf,
  writeCell,
} from '@floatgate/counting-commit';
import type { Cell } from '@floatgate/node-cells';

const FLIP_AT = PAGE_HEADER_BYTES;
const SLOT_COUNTS_AT = FLIP_AT + 1;
const BITMAPS_AT = SLOT_COUNTS_AT + 4;
const SLOT_BYTES = 2;
/** The bitmaps have a bit for each this many bytes of the page, which limits its slots. */
const PAGE_BYTES_PER_SLOT = 16;

export function maxSlotsOf(pageBytes: number): number {
  return pageBytes / PAGE_BYTES_PER_SLOT;
}

function bitmapAt(pageBytes: number, side: number): number {
  return BITMAPS_AT + (side * maxSlotsOf(pageBytes)) / 8;
}

export function budgetOf(pageBytes: number): CellBudget {
  const roomBytes = pageBytes - bitmapAt(pageBytes, 2);
  return { roomBytes, overheadBytes: CELL_HEADER_BYTES + SLOT_BYTES };
}

/**
 * One array of slots in the order of arrival, and two views of it: each a count of slots and a
 * bitmap of the deleted ones. A writer only appends and sets bits of its own view, so readers of
 * the other can go on using the very same bytes.
 */
export class ShadowPage {
  private readonly slotsAt: number;

  constructor(readonly bytes: Uint8Array) {
    this.slotsAt = bitmapAt(bytes.length, 2);
  }

  /** The side of the more recent view. */
  get flip(): Side {
    return this.bytes[FLIP_AT] === 0 ? 0 : 1;
  }

  /** Slots in use in the more recent view. A delete never lowers it. */
  get slotCount(): number {
    return this.slotCountOn(this.flip);
  }

  /** Sorts the slots that one side has not deleted. */
  view(side: Side): PageNode {
    const { bytes } = this;
    const live: { offset: number; key: Uint8Array }[] = [];
    for (let slot = 0; slot < this.slotCountOn(side); slot++) {
      if (bytes[bitmapAt(bytes.length, side) + (slot >>> 3)] & (1 << (slot & 7))) continue;
      const offset = this.offsetOf(slot);
      live.push({ offset, key: keyAt(bytes, offset) });
    }
    live.sort((left, right) => compareKeyAt(bytes, left.offset, right.key));
    return this.viewOf(
      Uint16Array.from(live, ({ offset }) => offset),
      side,
    );
  }

  viewOf(offsets: Uint16Array, side: Side = this.flip): PageNode {
    const { bytes } = this;
    return new PageNode(bytes, offsets, transactionOf(bytes, side), budgetOf(bytes.length));
  }

  hasRoomFor(cells: readonly Cell[]): boolean {
    const slots = this.slotCount + cells.length;
    const cellBytes = cells.reduce((total, cell) => total + sizeOfCell(cell), 0);
    if (slots > maxSlotsOf(this.bytes.length)) return false;
    return this.slotsAt + slots * SLOT_BYTES + cellBytes <= this.freeEnd;
  }

  /** On a transaction's first write only: makes the older view a copy of the newer, and flips. */
  shadowFor(transactionId: number): void {
    const { bytes, flip } = this;
    if (lastWriterOf(bytes) === transactionId) return;
    const own = otherSide(flip);
    const { length } = bytes;
    bytes.copyWithin(bitmapAt(length, own), bitmapAt(length, flip), bitmapAt(length, flip + 1));
    writeUint16(bytes, SLOT_COUNTS_AT + 2 * own, this.slotCount);
    setStamp(bytes, own, transactionId);
    this.turn();
  }

  turn(): void {
    this.bytes[FLIP_AT] ^= 1;
  }

  /** Returns the cell's offset. */
  append(cell: Cell): number {
    const { bytes, slotCount } = this;
    const offset = this.freeEnd - sizeOfCell(cell);
    writeCell(bytes, offset, cell);
    writeUint16(bytes, this.slotsAt + slotCount * SLOT_BYTES, offset);
    writeUint16(bytes, SLOT_COUNTS_AT + 2 * this.flip, slotCount + 1);
    return offset;
  }

  /** Sets the tombstone of the cell at `offset`. Offsets descend as slots ascend. */
  bury(offset: number): void {
    let low = 0;
    let high = this.slotCount - 1;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.offsetOf(middle) > offset) low = middle + 1;
      else high = middle;
    }
    this.bytes[bitmapAt(this.bytes.length, this.flip) + (low >>> 3)] |= 1 << (low & 7);
  }

  /** Derived from the last slot, so that flipping back restores it too. */
  private get freeEnd(): number {
    return this.slotCount === 0 ? this.bytes.length : this.offsetOf(this.slotCount - 1);
  }

  private slotCountOn(side: Side): number {
    return readUint16(this.bytes, SLOT_COUNTS_AT + 2 * side);
  }

  private offsetOf(slot: number): number {
    return readUint16(this.bytes, this.slotsAt + slot * SLOT_BYTES);
  }
}
