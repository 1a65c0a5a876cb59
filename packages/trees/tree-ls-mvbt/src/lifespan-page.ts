import { readUint16, readUint48, writeUint16, writeUint48 } from '@floatgate/core';
import {
  CELL_HEADER_BYTES,
  type CellBudget,
  keyAt,
  PAGE_HEADER_BYTES,
  sizeOfCell,
  sizeOfCellAt,
  writeCell,
} from '@floatgate/counting-commit';
import type { Cell } from '@floatgate/node-cells';

/** The end of a lifespan that has not ended. No version has this number. */
export const OPEN = 0;

const COUNT_AT = PAGE_HEADER_BYTES;
const SLOTS_AT = COUNT_AT + 2;
const SLOT_BYTES = 2;
const VERSION_BYTES = 6;
/** A cell's first version and the one that ended it lie just before the cell. */
const LIFESPAN_BYTES = 2 * VERSION_BYTES;

export function budgetOf(pageBytes: number): CellBudget {
  const overheadBytes = SLOT_BYTES + LIFESPAN_BYTES + CELL_HEADER_BYTES;
  return { roomBytes: pageBytes - SLOTS_AT, overheadBytes };
}

/** The offsets of all the cells, live and dead, in key order. */
export function slotsOf(page: Uint8Array): Uint16Array {
  const offsets = new Uint16Array(readUint16(page, COUNT_AT));
  for (let slot = 0; slot < offsets.length; slot++) {
    offsets[slot] = readUint16(page, SLOTS_AT + slot * SLOT_BYTES);
  }
  return offsets;
}

export function startOf(page: Uint8Array, offset: number): number {
  return readUint48(page, offset - LIFESPAN_BYTES);
}

export function endOf(page: Uint8Array, offset: number): number {
  return readUint48(page, offset - VERSION_BYTES);
}

/** A cell that versions from `start` up to, but not including, `end` can see. */
export interface VersionedCell extends Cell {
  readonly start: number;
  /** `Infinity` while it is live. */
  readonly end: number;
}

/** Every cell of a raw page, live or dead, in key order. Keys and values are views of the page. */
export function readLsMvbtPage(page: Uint8Array): VersionedCell[] {
  return Array.from(slotsOf(page), (offset) => {
    const key = keyAt(page, offset);
    const valueAt = offset + CELL_HEADER_BYTES + key.length;
    const value = page.subarray(valueAt, offset + sizeOfCellAt(page, offset));
    const end = endOf(page, offset);
    return { key, value, start: startOf(page, offset), end: end === OPEN ? Infinity : end };
  });
}

/** Lays out the next image of a page, from cells that come in key order. */
export class PageBuilder {
  private readonly page: Uint8Array;
  private count = 0;
  private freeEnd: number;
  private hasOverflowed = false;

  constructor(private readonly source: Uint8Array) {
    this.page = new Uint8Array(source.length);
    this.page.set(source.subarray(0, PAGE_HEADER_BYTES));
    this.freeEnd = source.length;
  }

  add(cell: Cell, start: number): void {
    const offset = this.take(sizeOfCell(cell), start, OPEN);
    if (offset !== undefined) writeCell(this.page, offset, cell);
  }

  /** Carries over the cell at `from` in the source, with this end to its life. */
  carry(from: number, end: number): void {
    const { source } = this;
    const cellBytes = sizeOfCellAt(source, from);
    const offset = this.take(cellBytes, startOf(source, from), end);
    if (offset !== undefined) this.page.set(source.subarray(from, from + cellBytes), offset);
  }

  /** Undefined if the cells did not fit. */
  finish(): Uint8Array | undefined {
    writeUint16(this.page, COUNT_AT, this.count);
    return this.hasOverflowed ? undefined : this.page;
  }

  private take(cellBytes: number, start: number, end: number): number | undefined {
    const offset = this.freeEnd - cellBytes;
    const slotAt = SLOTS_AT + this.count * SLOT_BYTES;
    this.hasOverflowed ||= offset - LIFESPAN_BYTES < slotAt + SLOT_BYTES;
    if (this.hasOverflowed) return undefined;
    writeUint16(this.page, slotAt, offset);
    writeUint48(this.page, offset - LIFESPAN_BYTES, start);
    writeUint48(this.page, offset - VERSION_BYTES, end);
    this.freeEnd = offset - LIFESPAN_BYTES;
    this.count++;
    return offset;
  }
}
