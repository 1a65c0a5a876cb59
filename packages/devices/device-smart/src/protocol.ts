import type { Column, RowBatch } from '@floatgate/core';
import type { HeapLayout } from '@floatgate/heap-pages';
import type { Query } from './plan.js';

/** A table as the device is told of it. */
export interface StoredTable {
  readonly columns: readonly Column[];
  readonly layout: HeapLayout;
  /** Of a page's contents. Pages follow each other at this size rounded up to whole sectors. */
  readonly pageBytes: number;
  readonly extents: readonly (readonly [offsetBytes: number, pageCount: number])[];
}

export type Operation = Query<StoredTable>;

/** What a session holds until it is closed. Default: all that is free. */
export interface Grant {
  readonly threads?: number;
  readonly memoryBytes?: number;
}

export interface Reply {
  /** `out-of-memory` means that the joined table did not fit. It comes before any row. */
  readonly status: 'running' | 'done' | 'out-of-memory';
  /** Lent until the next `get`. */
  readonly rows: RowBatch | undefined;
}
