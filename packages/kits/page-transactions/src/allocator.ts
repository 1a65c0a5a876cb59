import { type PageId, readUint32, writeUint32 } from '@floatgate/core';

/**
 * The allocator lives in an ordinary page, so whatever makes pages atomic makes allocation atomic.
 * That page holds the newest free ids. When it fills, they move to a page that is being freed.
 */
export const HEADER_PAGE = 0;

export const ROOT_AT = 0;
const HIGHEST_ID_AT = 4;
const FREE_TOTAL_AT = 8;
/** From here on, the header and the pages that carry the rest of the list look the same. */
const LIST_AT = 12;
const NEXT_LIST_PAGE_AT = 12;
const LIST_LENGTH_AT = 16;
const IDS_AT = 20;
const ID_BYTES = 4;

export interface AllocatorPages {
  edit(id: PageId): Uint8Array;
  read(id: PageId): Uint8Array;
  reserve(pageCount: number): void;
}

export interface Allocation {
  readonly id: PageId;
  /** Whether the page carried part of the free list, so that an abort needs its contents. */
  readonly wasListPage: boolean;
}

export function pagesInUse(header: Uint8Array): number {
  return readUint32(header, HIGHEST_ID_AT) - readUint32(header, FREE_TOTAL_AT);
}

export function highestId(header: Uint8Array): PageId {
  return readUint32(header, HIGHEST_ID_AT);
}

function add(header: Uint8Array, offset: number, amount: number): number {
  const sum = readUint32(header, offset) + amount;
  writeUint32(header, offset, sum);
  return sum;
}

export function allocatePage(pages: AllocatorPages): Allocation {
  const header = pages.edit(HEADER_PAGE);
  if (readUint32(header, FREE_TOTAL_AT) === 0) {
    pages.reserve(highestId(header) + 2);
    return { id: add(header, HIGHEST_ID_AT, 1), wasListPage: false };
  }
  add(header, FREE_TOTAL_AT, -1);
  if (readUint32(header, LIST_LENGTH_AT) > 0) {
    const last = add(header, LIST_LENGTH_AT, -1);
    return { id: readUint32(header, IDS_AT + last * ID_BYTES), wasListPage: false };
  }
  const listPage = readUint32(header, NEXT_LIST_PAGE_AT);
  header.set(pages.read(listPage).subarray(LIST_AT), LIST_AT);
  return { id: listPage, wasListPage: true };
}

export function freePage(pages: AllocatorPages, id: PageId): void {
  const header = pages.edit(HEADER_PAGE);
  add(header, FREE_TOTAL_AT, 1);
  const offset = IDS_AT + readUint32(header, LIST_LENGTH_AT) * ID_BYTES;
  if (offset + ID_BYTES <= header.length) {
    writeUint32(header, offset, id);
    add(header, LIST_LENGTH_AT, 1);
    return;
  }
  pages.edit(id).set(header.subarray(LIST_AT), LIST_AT);
  writeUint32(header, NEXT_LIST_PAGE_AT, id);
  writeUint32(header, LIST_LENGTH_AT, 0);
}
