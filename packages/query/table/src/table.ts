import {
  type Column,
  type DeviceTraits,
  type FieldValue,
  FloatgateError,
  MAX_VALUE_BYTES,
  NO_PAGE,
  type PageSnapshot,
  type PageStore,
  packRow,
  type Table,
  type TableEdit,
  unpackRow,
} from '@floatgate/core';
import { type HeapLayout, HeapPage } from '@floatgate/heap-pages';
import { AnnexWriter, readRecord } from './annex.js';
import { Directory, IDS_PER_PAGE } from './directory.js';
import { decodeHeader, EMPTY_HEADER, encodeHeader, type Header } from './header.js';
import { checkSchema, decodeSchema, describeSchema, encodeSchema, type Schema } from './schema.js';
import { type HeapSnapshot, heapSnapshot } from './snapshot.js';
import { type Heap, hasPageFor, type TableCounters, TableWriter } from './writer.js';

export interface TableOptions {
  /** A new table needs them. For an existing one they must match, if they are given. */
  readonly columns?: readonly Column[];
  /** Likewise. Default `row`. */
  readonly layout?: HeapLayout;
  /** Those of the device below the page store, so that ParaScan knows its stripes. */
  readonly traits?: DeviceTraits;
}

export interface HeapTable extends Table {
  readonly layout: HeapLayout;
  readonly counters: Readonly<TableCounters>;
  /** Inserts rows in one transaction, and keeps nothing in memory for each. */
  load(rows: Iterable<readonly FieldValue[]>): void;
  snapshot(): HeapSnapshot;
}

/** A heap table that takes the whole page store. It formats an empty store. */
export function openTable(pages: PageStore, options: TableOptions = {}): HeapTable {
  if (pages.root === NO_PAGE)
    format(pages, { layout: options.layout ?? 'row', columns: options.columns ?? [] });
  const header = decodeHeader(pages.read(pages.root));
  const schema = decodeSchema(readRecord(pages, header.schema));
  const { layout = schema.layout, columns = schema.columns } = options;
  const [stored, wanted] = [schema, { layout, columns }].map(describeSchema);
  if (stored !== wanted) {
    throw new FloatgateError(
      'INCOMPATIBLE',
      `This table is ${stored}, not ${wanted}. Open it without columns and layout.`,
    );
  }
  const { pageBytes } = pages;
  const directory = new Directory(pages, pageBytes, header);
  return new PagedTable(pages, { schema, pageBytes, directory }, header, options.traits);
}

function format(pages: PageStore, schema: Schema): void {
  checkSchema(schema, pages.pageBytes);
  const transaction = pages.begin();
  try {
    const header = { ...EMPTY_HEADER };
    transaction.root = transaction.allocate();
    header.schema = new AnnexWriter(transaction, pages.pageBytes, header).add(encodeSchema(schema));
    transaction.edit(transaction.root).set(encodeHeader(header));
    transaction.commit();
  } finally {
    transaction.abort();
  }
}

class PagedTable implements HeapTable {
  readonly columns: readonly Column[];
  readonly layout: HeapLayout;
  readonly counters = { pagesAdded: 0, rowsMoved: 0, vacanciesFilled: 0 };
  private readonly snapshots = new Set<HeapSnapshot>();
  private state: 'idle' | 'writing' | 'closed' = 'idle';

  constructor(
    private readonly pages: PageStore,
    private readonly heap: Heap,
    private header: Readonly<Header>,
    private readonly traits: DeviceTraits | undefined,
  ) {
    this.columns = heap.schema.columns;
    this.layout = heap.schema.layout;
  }

  get rowCount(): number {
    return this.header.rowCount;
  }

  write(edits: Iterable<TableEdit>): number[] {
    const ids: number[] = [];
    this.transact((writer) => {
      for (const edit of edits) {
        const kind = typeof edit === 'object' && edit !== null ? edit : undefined;
        if (kind && 'insert' in kind) ids.push(writer.insert(this.pack(kind.insert)));
        else if (kind && 'update' in kind) writer.update(kind.update, this.pack(kind.values));
        else if (kind && 'delete' in kind) writer.delete(kind.delete);
        else
          throw new FloatgateError('INVALID_ARGUMENT', 'An edit needs insert, update or delete.');
      }
    });
    return ids;
  }

  load(rows: Iterable<readonly FieldValue[]>): void {
    this.transact((writer) => {
      for (const values of rows) writer.insert(this.pack(values));
    });
  }

  get(id: number): FieldValue[] | undefined {
    this.requireIdle();
    if (!hasPageFor(id, this.header)) return undefined;
    const bytes = this.pages.read(this.heap.directory.idOf(Math.floor(id / IDS_PER_PAGE)));
    const slot = HeapPage.read(this.layout, this.columns.length, bytes).get(id % IDS_PER_PAGE);
    const row = typeof slot === 'number' ? readRecord(this.pages, slot) : slot;
    return row && unpackRow(this.columns, row);
  }

  snapshot(): HeapSnapshot {
    this.requireIdle();
    const pinned = this.pages.snapshot?.() ?? unpinned(this.pages);
    const inner = heapSnapshot(this.heap, this.header, pinned, this.traits);
    const snapshot = {
      ...inner,
      release: (): void => {
        this.snapshots.delete(snapshot);
        inner.release();
      },
    };
    this.snapshots.add(snapshot);
    return snapshot;
  }

  close(): void {
    if (this.state === 'closed') return;
    this.requireIdle();
    for (const snapshot of this.snapshots) snapshot.release();
    this.state = 'closed';
  }

  private pack(values: readonly FieldValue[]): Uint8Array {
    if (!Array.isArray(values))
      throw new FloatgateError('INVALID_ARGUMENT', 'A row is an array, with a value a column.');
    const row = packRow(this.columns, values);
    if (row.length <= MAX_VALUE_BYTES) return row;
    throw new FloatgateError(
      'VALUE_TOO_LARGE',
      `A row of ${row.length} bytes passes the limit of ${MAX_VALUE_BYTES}. Split it.`,
    );
  }

  private transact(edit: (writer: TableWriter) => void): void {
    this.requireIdle();
    if (!this.pages.snapshot && this.snapshots.size > 0) {
      throw new FloatgateError(
        'BUSY',
        'This page store keeps no old pages, so release every snapshot of the table before writing.',
      );
    }
    const transaction = this.pages.begin();
    this.state = 'writing';
    try {
      const header = { ...this.header };
      const writer = new TableWriter(transaction, this.heap, header, this.counters);
      edit(writer);
      writer.commit();
      this.header = header;
    } finally {
      this.state = 'idle';
      transaction.abort();
    }
  }

  private requireIdle(): void {
    if (this.state === 'closed')
      throw new FloatgateError('CLOSED', 'This table is closed. Open it again.');
    if (this.state === 'writing')
      throw new FloatgateError(
        'BUSY',
        'A write is under way. Read from a snapshot taken before it.',
      );
  }
}

/** The last commit, which stays the last because the table refuses to write meanwhile. */
function unpinned(pages: PageStore): PageSnapshot {
  return {
    root: pages.root,
    read: (id) => pages.read(id),
    readMany: (ids) => pages.readMany(ids),
    release() {},
  };
}
