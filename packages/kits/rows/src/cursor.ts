import {
  type Column,
  type FieldValue,
  type RowBatch,
  type RowScan,
  unpackRow,
} from '@floatgate/core';

/** A packed row where it lies: `bytes` from `start` up to `end`. */
export interface RowSpan {
  readonly bytes: Uint8Array;
  readonly start: number;
  readonly end: number;
}

/** Rows one at a time, with no object for each: the cursor itself is the current row. */
export interface RowCursor extends RowSpan {
  /** Moves to the next row, or returns false at the end, and from then on. */
  next(): boolean;
}

export const NO_BYTES: Uint8Array = new Uint8Array(0);

export class ScanCursor implements RowCursor {
  bytes: Uint8Array = NO_BYTES;
  start = 0;
  end = 0;
  private batch: RowBatch | undefined;
  private index = 0;

  constructor(private readonly scan: RowScan) {}

  get id(): number {
    return this.batch?.ids[this.index] ?? -1;
  }

  next(): boolean {
    if (!this.batch || ++this.index === this.batch.count) {
      this.batch = this.scan.next();
      if (!this.batch) return false;
      this.bytes = this.batch.bytes;
      this.index = 0;
    }
    this.start = this.batch.starts[this.index];
    this.end = this.batch.ends[this.index];
    return true;
  }

  rewind(): void {
    this.scan.rewind();
    this.batch = undefined;
  }
}

export function* batchesOf(scan: RowScan): Generator<RowBatch> {
  for (let batch = scan.next(); batch; batch = scan.next()) yield batch;
}

/** The rows of some batches as arrays of values, which are the caller's to keep. */
export function* unpackRows(
  columns: readonly Column[],
  batches: Iterable<RowBatch>,
): Generator<FieldValue[]> {
  for (const { count, bytes, starts } of batches) {
    for (let row = 0; row < count; row++) yield unpackRow(columns, bytes, starts[row]);
  }
}
