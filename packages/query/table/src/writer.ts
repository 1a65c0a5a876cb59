import { FloatgateError, type PageTransaction } from '@floatgate/core';
import { HeapPage, type Slot } from '@floatgate/heap-pages';
import { AnnexWriter } from './annex.js';
import { type Directory, IDS_PER_PAGE } from './directory.js';
import { encodeHeader, type Header } from './header.js';
import type { Schema } from './schema.js';

export type TableCounters = {
  pagesAdded: number;
  /** Rows put in the annex, because they are longer than a page or outgrew theirs. */
  rowsMoved: number;
  /** Inserts into room that deletes had left. */
  vacanciesFilled: number;
};

/** What a table is made of, apart from its header. */
export interface Heap {
  readonly schema: Schema;
  readonly pageBytes: number;
  readonly directory: Directory;
}

/** A page joins the list of vacancies once this share of it is free. */
const VACANT_SHARE = 1 / 4;
/** A page's link is 0 off that list, and on it one more than what `firstVacancy` would be. */
const UNLISTED = 0;
/** Takes the room of a stub until the real one is known. */
const ANY_STUB = 1;

export const hasPageFor = (id: number, { pageCount }: Header): boolean =>
  Number.isInteger(id) && id >= 0 && id < pageCount * IDS_PER_PAGE;

/** One transaction's edits. It keeps one page apart at a time, so a load writes each page once. */
export class TableWriter {
  private readonly annex: AnnexWriter;
  private readonly maxRowBytes: number;
  private open: { number: number; page: HeapPage } | undefined;

  constructor(
    private readonly transaction: PageTransaction,
    private readonly heap: Heap,
    private readonly header: Header,
    private readonly counters: TableCounters,
  ) {
    this.annex = new AnnexWriter(transaction, heap.pageBytes, header);
    this.maxRowBytes = this.emptyPage().roomBytes;
  }

  insert(row: Uint8Array): number {
    const isLong = row.length > this.maxRowBytes;
    const id = this.claimSlot(isLong ? ANY_STUB : row);
    if (isLong) this.pageOfRow(id).set(id % IDS_PER_PAGE, this.move(row));
    this.header.rowCount++;
    this.header.rowBytes += row.length;
    return id;
  }

  update(id: number, row: Uint8Array): void {
    const page = this.discard(id);
    if (!page.set(id % IDS_PER_PAGE, row)) page.set(id % IDS_PER_PAGE, this.move(row));
    this.header.rowBytes += row.length;
  }

  delete(id: number): void {
    const { header } = this;
    const page = this.discard(id);
    page.set(id % IDS_PER_PAGE, undefined);
    header.rowCount--;
    if (page.link !== UNLISTED || page.freeBytes < VACANT_SHARE * this.heap.pageBytes) return;
    page.link = header.firstVacancy + 1;
    header.firstVacancy = Math.floor(id / IDS_PER_PAGE) + 1;
  }

  commit(): void {
    this.closePage();
    this.transaction.edit(this.transaction.root).set(encodeHeader(this.header));
    this.transaction.commit();
  }

  /** Tries the vacancies, then the last page, and then a new one. Returns the row's id. */
  private claimSlot(contents: Slot): number {
    const { header } = this;
    while (header.firstVacancy !== 0) {
      const number = header.firstVacancy - 1;
      const id = this.addTo(number, contents);
      if (id !== undefined) {
        this.counters.vacanciesFilled++;
        return id;
      }
      const page = this.pageAt(number);
      // One large row must not strike off pages that still have room for ordinary ones.
      if (page.freeBytes >= VACANT_SHARE * this.heap.pageBytes) break;
      header.firstVacancy = page.link - 1;
      page.link = UNLISTED;
    }
    const id = header.pageCount > 0 ? this.addTo(header.pageCount - 1, contents) : undefined;
    if (id !== undefined) return id;
    this.closePage();
    const number = this.heap.directory.addPage(this.transaction, header);
    this.counters.pagesAdded++;
    this.open = { number, page: this.emptyPage() };
    this.open.page.set(0, contents);
    return number * IDS_PER_PAGE;
  }

  private addTo(number: number, contents: Slot): number | undefined {
    const page = this.pageAt(number);
    const slot = page.firstEmptySlot;
    return page.set(slot, contents) ? number * IDS_PER_PAGE + slot : undefined;
  }

  private move(row: Uint8Array): number {
    this.header.movedRows++;
    this.counters.rowsMoved++;
    return this.annex.add(row);
  }

  /** Gives up a row's bytes, and returns its page, where the caller must set its slot. */
  private discard(id: number): HeapPage {
    const page = hasPageFor(id, this.header) ? this.pageOfRow(id) : undefined;
    const old = page?.get(id % IDS_PER_PAGE);
    if (!page || old === undefined) {
      throw new FloatgateError('NOT_FOUND', `No row has the id ${id}, so nothing was written.`);
    }
    if (typeof old === 'number') this.header.movedRows--;
    this.header.rowBytes -= typeof old === 'number' ? this.annex.remove(old) : old.length;
    return page;
  }

  private pageOfRow(id: number): HeapPage {
    return this.pageAt(Math.floor(id / IDS_PER_PAGE));
  }

  private pageAt(number: number): HeapPage {
    if (this.open?.number === number) return this.open.page;
    this.closePage();
    const { schema, directory } = this.heap;
    const bytes = this.transaction.read(directory.idOf(number));
    this.open = { number, page: HeapPage.read(schema.layout, schema.columns.length, bytes) };
    return this.open.page;
  }

  private closePage(): void {
    this.open?.page.write(this.transaction.edit(this.heap.directory.idOf(this.open.number)));
    this.open = undefined;
  }

  private emptyPage(): HeapPage {
    const { schema, pageBytes } = this.heap;
    return new HeapPage(schema.layout, schema.columns.length, pageBytes);
  }
}
