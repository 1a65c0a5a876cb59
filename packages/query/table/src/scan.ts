import {
  FloatgateError,
  fieldAt,
  fieldEnd,
  type PageReader,
  type RowBatch,
  type RowScan,
} from '@floatgate/core';
import { PageCursor } from '@floatgate/heap-pages';
import { BATCH_ROWS, BatchBuilder } from '@floatgate/rows';
import { readRecord } from './annex.js';
import { IDS_PER_PAGE } from './directory.js';
import type { Heap } from './writer.js';

export interface ScanSource extends Heap {
  readonly pageCount: number;
  readonly pages: Pick<PageReader, 'read' | 'readMany'>;
  requireOpen(): void;
}

/** Reads every row, or those with some ascending ids. A batch's rows all come from one page. */
export class HeapScan implements RowScan {
  private readonly cursor: PageCursor;
  private readonly batch: BatchBuilder;
  private readonly copiesWholeRows: boolean;
  /** The pages that have been read and not yet entered, last first. */
  private loaded: { number: number; bytes: Uint8Array }[] = [];
  /** The page that the cursor is in. */
  private number = -1;
  private nextId = 0;

  constructor(
    private readonly source: ScanSource,
    private readonly columns: readonly number[],
    private readonly pagesPerRead: number,
    private readonly ids?: Float64Array,
  ) {
    const { schema, pageBytes } = source;
    this.copiesWholeRows = schema.layout === 'row' && columns.length === schema.columns.length;
    this.cursor = new PageCursor(schema.layout, this.copiesWholeRows ? [] : columns);
    this.batch = new BatchBuilder(new Uint8Array(pageBytes));
  }

  next(): RowBatch | undefined {
    this.source.requireOpen();
    this.batch.clear();
    do if (this.number >= 0) this.fillBatch();
    while (this.batch.count === 0 && this.enterPage());
    return this.batch.count > 0 ? this.batch : undefined;
  }

  rewind(): void {
    this.loaded = [];
    this.number = -1;
    this.nextId = 0;
  }

  private fillBatch(): void {
    const { batch, cursor } = this;
    const { bytes, fields } = cursor;
    while (batch.count < BATCH_ROWS && this.nextRow()) {
      if (cursor.movedTo) this.addMovedRow();
      else if (this.copiesWholeRows) batch.addPacked(bytes, cursor.start, cursor.end);
      else for (const field of fields) batch.addPacked(bytes, field, fieldEnd(bytes, field));
      batch.endRow(this.number * IDS_PER_PAGE + cursor.slot);
      if (cursor.movedTo && batch.isFull) return;
    }
  }

  private addMovedRow(): void {
    const row = readRecord(this.source.pages, this.cursor.movedTo);
    let field = 0;
    let position = 0;
    for (const column of this.columns) {
      field = fieldAt(row, field, column - position);
      position = column;
      this.batch.addPacked(row, field, fieldEnd(row, field));
    }
  }

  private nextRow(): boolean {
    const { ids, cursor } = this;
    if (!ids) return cursor.next();
    if (this.nextId === ids.length || this.pageOf(ids[this.nextId]) !== this.number) return false;
    const id = ids[this.nextId++];
    const slot = id % IDS_PER_PAGE;
    return (slot > cursor.slot && cursor.seek(slot)) || refuseId(id);
  }

  private enterPage(): boolean {
    if (this.loaded.length === 0) this.loadPages();
    const page = this.loaded.pop();
    if (!page) return false;
    this.number = page.number;
    this.cursor.open(page.bytes);
    return true;
  }

  private loadPages(): void {
    const { ids, source, pagesPerRead } = this;
    const numbers: number[] = [];
    let last = this.number;
    if (ids) {
      for (let at = this.nextId; at < ids.length && numbers.length < pagesPerRead; at++) {
        const number = this.pageOf(ids[at]);
        if (number < last) refuseId(ids[at]);
        if (number > last) numbers.push(number);
        last = number;
      }
    } else while (++last < source.pageCount && numbers.length < pagesPerRead) numbers.push(last);
    const pages = source.pages.readMany(numbers.map((number) => source.directory.idOf(number)));
    this.loaded = pages.map((bytes, at) => ({ number: numbers[at], bytes })).reverse();
  }

  private pageOf(id: number): number {
    const number = Math.floor(id / IDS_PER_PAGE);
    return number >= 0 && number < this.source.pageCount ? number : refuseId(id);
  }
}

function refuseId(id: number): never {
  throw new FloatgateError('INVALID_ARGUMENT', `${id} is not a row's id, or is out of order.`);
}
