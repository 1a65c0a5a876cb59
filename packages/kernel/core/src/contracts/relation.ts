import type { DeviceTraits } from './block-device.js';

/** An `integer` is a safe integer, a `float` is any number but NaN, and `text` is UTF-8. */
export type ColumnType = 'integer' | 'float' | 'text' | 'bytes';

export interface Column {
  readonly name: string;
  readonly type: ColumnType;
}

/** What one field holds. Any column may hold nulls. */
export type FieldValue = number | string | Uint8Array | null;

/** Row ids are whole numbers below this, so that six bytes hold one. */
export const ROW_ID_LIMIT: number = 2 ** 48;

/**
 * Some packed rows (see `packRow`): row i is `bytes` from `starts[i]` up to `ends[i]`. A batch is
 * lent until the next is asked for, and its borrower must not change it.
 */
export interface RowBatch {
  /** At least 1. The arrays may be longer. */
  readonly count: number;
  readonly bytes: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** Meaningful only in batches that come from a {@link Relation}. */
  readonly ids: Float64Array;
}

export interface ScanOptions {
  /**
   * The memory that the scan may use, lent for as long as it runs; it may use as much of its own
   * instead. It takes more only for one page, for one row that does not fit, and for the few KiB
   * of a batch's arrays.
   */
  readonly buffer: Uint8Array;
  /** The positions of the columns wanted, ascending. Default: all. */
  readonly columns?: readonly number[];
  /**
   * A hint: read this many chunks of `traits.stripeBytes` at a time, each by its own request of one
   * batch. Default: fill the buffer, with as few requests as possible.
   */
  readonly concurrency?: number;
}

/** It holds nothing but memory, so it may be dropped at any point. */
export interface RowScan {
  /** Undefined at the end. */
  next(): RowBatch | undefined;
  /** Starts again: the same rows follow, in the same order. */
  rewind(): void;
}

/** Estimates for planning. No result may depend on them. */
export interface RelationSize {
  readonly rows: number;
  /** Of all rows, packed. */
  readonly bytes: number;
  /** What a full scan reads. */
  readonly pages: number;
}

export type RelationCounters = {
  /** Pages asked of the layer below, by every scan and fetch so far. */
  pagesRead: number;
};

/**
 * A fixed multiset of rows, such as a snapshot of a table or a file. Any number of scans may be
 * open at once. A scan gives rows in ascending order of id, which is the order they are stored in.
 */
export interface Relation {
  readonly columns: readonly Column[];
  readonly size: RelationSize;
  readonly pageBytes: number;
  /** Rows start on the same page exactly when their ids, divided by this, round down alike. */
  readonly idsPerPage: number;
  /**
   * True where a row can be reached only through those before it, as in a text file. A fetch then
   * reads up to its last row, going on from the fetch before if its ids come later.
   */
  readonly isSequential?: boolean;
  /** Those of the device below, where they are known. */
  readonly traits?: DeviceTraits;
  readonly counters: Readonly<RelationCounters>;
  scan(options: ScanOptions): RowScan;
  /**
   * The rows with these ids, which must be strictly ascending and come from a scan. It reads only
   * the pages that hold them, each once. `ids` is lent for as long as the fetch runs.
   */
  fetch(ids: Float64Array, options: ScanOptions): RowScan;
}
