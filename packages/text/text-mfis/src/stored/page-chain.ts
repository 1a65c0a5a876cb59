import {
  NO_PAGE,
  type PageId,
  type PageReader,
  type PageTransaction,
  readUint32,
  writeUint32,
} from '@floatgate/core';

const NEXT_AT = 0;
const USED_AT = 4;
const DATA_AT = 8;

/** Bytes in linked pages, of which the first never changes. A page of zeros is an empty chain. */
export class PageChain {
  private ids: PageId[];

  constructor(readonly first: PageId) {
    this.ids = [first];
  }

  get pageCount(): number {
    return this.ids.length;
  }

  /** Each page's bytes in turn. A stored chain must be read to its end before it is changed. */
  *read(pages: PageReader): Generator<Uint8Array> {
    this.ids = [];
    for (let id = this.first; id !== NO_PAGE; ) {
      this.ids.push(id);
      const page = pages.read(id);
      yield page.subarray(DATA_AT, DATA_AT + readUint32(page, USED_AT));
      id = readUint32(page, NEXT_AT);
    }
  }

  /** Returns how many pages it changed. */
  append(transaction: PageTransaction, bytes: Uint8Array): number {
    for (let done = 0, changed = 1; ; changed++) {
      const last = this.ids[this.ids.length - 1];
      const page = transaction.edit(last);
      const used = readUint32(page, USED_AT);
      const piece = bytes.subarray(done, done + page.length - DATA_AT - used);
      page.set(piece, DATA_AT + used);
      writeUint32(page, USED_AT, used + piece.length);
      done += piece.length;
      if (done === bytes.length) return changed;
      const next = transaction.allocate();
      writeUint32(transaction.edit(last), NEXT_AT, next);
      this.ids.push(next);
    }
  }

  clear(transaction: PageTransaction): void {
    freePages(transaction, this.ids.splice(1));
    if (readUint32(transaction.read(this.first), USED_AT) > 0) transaction.edit(this.first).fill(0);
  }
}

/** Stores hand out the page freed last first, so this order makes later allocations ascend. */
export function freePages(transaction: PageTransaction, ids: Iterable<PageId>): void {
  for (const id of Uint32Array.from(ids).sort().reverse()) transaction.free(id);
}
