import {
  NO_PAGE,
  type PageId,
  type PageReader,
  type PageTransaction,
  readUint32,
  writeUint32,
} from '@floatgate/core';
import type { Header } from './header.js';

/** A row's id is its page's number in the directory times this, plus its slot. */
export const IDS_PER_PAGE: number = 2 ** 16;

/**
 * The ids of the table's pages, by number. It only grows, so a header's `pageCount` says how much
 * of it belongs to that commit: snapshots share it, and an abort need not undo anything here.
 */
export class Directory {
  private ids: Uint32Array;
  private readonly idsPerDirectoryPage: number;

  constructor(pages: PageReader, pageBytes: number, { pageCount, lastDirectoryPage }: Header) {
    this.idsPerDirectoryPage = Math.floor(pageBytes / 4) - 1;
    this.ids = new Uint32Array(pageCount);
    let number = pageCount;
    for (let id = lastDirectoryPage; id !== NO_PAGE; ) {
      const page = pages.read(id);
      do this.ids[--number] = readUint32(page, this.offsetOf(number));
      while (number % this.idsPerDirectoryPage > 0);
      id = readUint32(page, 0);
    }
  }

  idOf(number: number): PageId {
    return this.ids[number];
  }

  /** Adds a page of zeros to the table, and returns its number. */
  addPage(transaction: PageTransaction, header: Header): number {
    const number = header.pageCount++;
    if (number % this.idsPerDirectoryPage === 0) {
      const earlier = header.lastDirectoryPage;
      header.lastDirectoryPage = transaction.allocate();
      writeUint32(transaction.edit(header.lastDirectoryPage), 0, earlier);
    }
    if (number === this.ids.length) {
      const larger = new Uint32Array(2 * number + 1);
      larger.set(this.ids);
      this.ids = larger;
    }
    const id = transaction.allocate();
    this.ids[number] = id;
    writeUint32(transaction.edit(header.lastDirectoryPage), this.offsetOf(number), id);
    return number;
  }

  private offsetOf(number: number): number {
    return 4 + 4 * (number % this.idsPerDirectoryPage);
  }
}
