import {
  type Column,
  type ExtentSpace,
  type FieldValue,
  KIB,
  packRow,
  type Relation,
  type RowScan,
} from '@floatgate/core';
import { BATCH_ROWS } from './batch-builder.js';
import { NO_BYTES } from './cursor.js';
import { RowFetcher } from './row-fetcher.js';
import type { RowFile } from './row-file.js';
import { RowReader } from './row-reader.js';
import { RowWriter } from './row-writer.js';
import { projectInPlace } from './spans.js';

const LOAD_BUFFER_BYTES = 256 * KIB;

export function fileRelation(file: RowFile, columns: readonly Column[]): Relation {
  const { pageBytes, traits } = file.space;
  return {
    columns,
    size: { rows: file.rowCount, bytes: file.rowBytes, pages: file.pageCount },
    pageBytes,
    idsPerPage: pageBytes,
    traits,
    counters: {
      get pagesRead(): number {
        return file.pagesRead;
      },
    },
    scan: (options) =>
      pageScan(new RowReader(file, options.buffer, options.concurrency), options.columns),
    fetch: (ids, options) => pageScan(new RowFetcher(file, ids, options.buffer), options.columns),
  };
}

/** Writes rows to new extents of `space`. They cannot be reopened: a table is for that. */
export function storeRows(
  space: ExtentSpace,
  columns: readonly Column[],
  rows: Iterable<readonly FieldValue[]>,
): Relation {
  const writer = new RowWriter(space, new Uint8Array(LOAD_BUFFER_BYTES));
  for (const values of rows) {
    const row = packRow(columns, values);
    writer.add(row, 0, row.length);
  }
  return fileRelation(writer.finish(), columns);
}

/** Each batch points into one page, where it was read. */
function pageScan(rows: RowReader | RowFetcher, columns: readonly number[] | undefined): RowScan {
  const starts = new Int32Array(BATCH_ROWS);
  const ends = new Int32Array(BATCH_ROWS);
  const ids = new Float64Array(BATCH_ROWS);
  const batch = { count: 0, bytes: NO_BYTES, starts, ends, ids };
  return {
    rewind: () => rows.rewind(),
    next() {
      let count = 0;
      while ((count === 0 || (count < BATCH_ROWS && rows.isWithinPage)) && rows.next()) {
        starts[count] = rows.start;
        ends[count] = columns ? projectInPlace(rows.bytes, rows.start, columns) : rows.end;
        ids[count++] = rows.id;
      }
      batch.count = count;
      batch.bytes = rows.bytes;
      return count > 0 ? batch : undefined;
    },
  };
}
