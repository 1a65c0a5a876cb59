import { readUint16, writeUint16 } from '@floatgate/core';
import {
  CELL_HEADER_BYTES,
  type CellBudget,
  PAGE_HEADER_BYTES,
  PageNode,
  type Side,
  transactionOf,
} from '@floatgate/counting-commit';

/** One of a page's two slot headers. Its transaction id is in the stamp on the same side. */
export interface SlotHeader {
  /** Cells fill the page from its end, and this many bytes back the free space stops. */
  readonly heapBytes: number;
  /** In key order. */
  readonly offsets: Uint16Array;
}

export const SLOT_BYTES = 2;
const DESCRIPTOR_BYTES = 4;
/** The two offset arrays lie end to end from here, so the second moves as the first grows. */
export const ARRAYS_AT: number = PAGE_HEADER_BYTES + 2 * DESCRIPTOR_BYTES;

/** A cell is charged for a slot in both headers, so a delete always fits in place. */
export function budgetOf(pageBytes: number): CellBudget {
  return { roomBytes: pageBytes - ARRAYS_AT, overheadBytes: CELL_HEADER_BYTES + 2 * SLOT_BYTES };
}

function descriptorAt(side: Side): number {
  return PAGE_HEADER_BYTES + side * DESCRIPTOR_BYTES;
}

export function readHeader(page: Uint8Array, side: Side): SlotHeader {
  const start = ARRAYS_AT + side * SLOT_BYTES * readUint16(page, descriptorAt(0));
  const offsets = new Uint16Array(readUint16(page, descriptorAt(side)));
  for (let slot = 0; slot < offsets.length; slot++) {
    offsets[slot] = readUint16(page, start + slot * SLOT_BYTES);
  }
  return { heapBytes: readUint16(page, descriptorAt(side) + 2), offsets };
}

/** Writes `header` on the given side, and `other` on the other. */
export function writeHeaders(
  page: Uint8Array,
  side: Side,
  header: SlotHeader,
  other: SlotHeader,
): void {
  let at = ARRAYS_AT;
  for (const next of [0, 1] as const) {
    const { heapBytes, offsets } = next === side ? header : other;
    writeUint16(page, descriptorAt(next), offsets.length);
    writeUint16(page, descriptorAt(next) + 2, heapBytes);
    for (let slot = 0; slot < offsets.length; slot++, at += SLOT_BYTES) {
      writeUint16(page, at, offsets[slot]);
    }
  }
}

export function versionOn(
  page: Uint8Array,
  side: Side,
  { offsets }: SlotHeader = readHeader(page, side),
): PageNode {
  return new PageNode(page, offsets, transactionOf(page, side), budgetOf(page.length));
}
