import { crc32, readUint32 } from '@floatgate/core';

/**
 * A page keeps its rows in minipages, which are runs of packed fields. In the `row` layout there is
 * one, and each field is a whole row. In the `pax` layout there is one for each column.
 */
export type HeapLayout = 'row' | 'pax';

export const LINK_AT = 4;
export const SLOT_COUNT_AT = 8;
export const MINIPAGE_COUNT_AT = 10;
/** The minipages' offsets, followed by a state for each slot and then the stubs. */
export const MINIPAGES_AT = 12;

export const EMPTY = 0;
export const PRESENT = 1;
export const MOVED = 2;

/** What a row that has moved leaves behind: where it is now. */
export const STUB_BYTES = 6;

export function heapChecksum(page: Uint8Array): number {
  return crc32(page.subarray(LINK_AT));
}

/** For a reader that goes round the page store, and so round its checksums. */
export function isIntactHeapPage(page: Uint8Array): boolean {
  return readUint32(page, 0) === heapChecksum(page);
}
