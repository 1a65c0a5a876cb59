import { compareBytes, type KeyRange } from '@floatgate/core';
import {
  concatCursors,
  type EntryCursor,
  partitionPoint,
  type Run,
  type RunCache,
  type RunCursorOptions,
  runCursor,
} from '@floatgate/sorted-runs';

/** A run's place in the tree. */
export interface Table {
  /** Ids ascend with time, so they tell which snapshots can have seen a table. */
  readonly id: number;
  readonly run: Run;
  /** The run's own least key, or a greater one once a compaction has taken those before it. */
  readonly minKey: Uint8Array;
  /** The space of the large values that it refers to. */
  readonly largeBytes: number;
}

/**
 * Tables that ascend and do not overlap. A tree is a list of levels from newest to oldest, in which
 * depths never fall. Several levels can have one depth: each flush adds another at depth 0.
 */
export interface Level {
  readonly depth: number;
  readonly tables: readonly Table[];
}

export const maxKeyOf = (table: Table): Uint8Array => table.run.info.maxKey;

export const isClipped = (table: Table): boolean => table.minKey !== table.run.info.minKey;

export function bytesOf(tables: readonly Table[]): number {
  return tables.reduce((total, table) => total + table.run.byteSize + table.largeBytes, 0);
}

export function tableFor(tables: readonly Table[], key: Uint8Array): Table | undefined {
  let low = 0;
  for (let high = tables.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (compareBytes(tables[middle].minKey, key) <= 0) low = middle + 1;
    else high = middle;
  }
  return low > 0 && compareBytes(key, maxKeyOf(tables[low - 1])) <= 0 ? tables[low - 1] : undefined;
}

/** The tables that may hold keys from `minKey` to `maxKey`, both included. */
export function overlapping(
  tables: readonly Table[],
  minKey: Uint8Array,
  maxKey: Uint8Array,
): Table[] {
  return tables.slice(
    countEndingBefore(tables, minKey),
    partitionPoint(tables.length, (at) => compareBytes(tables[at].minKey, maxKey) <= 0),
  );
}

/** The least and the greatest key of some tables, in any order. */
export function boundsOf(tables: readonly Table[]): [Uint8Array, Uint8Array] {
  const minKeys = tables.map((table) => table.minKey).sort(compareBytes);
  return [minKeys[0], tables.map(maxKeyOf).sort(compareBytes)[tables.length - 1]];
}

export function tablesCursor(
  cache: RunCache,
  tables: readonly Table[],
  range: KeyRange,
  options: RunCursorOptions,
): EntryCursor {
  const { from, to, reverse } = range;
  const start = from ? countEndingBefore(tables, from) : 0;
  const end = to
    ? partitionPoint(tables.length, (at) => compareBytes(tables[at].minKey, to) < 0)
    : tables.length;
  return concatCursors(end - start, (position) => {
    const { run, minKey } = tables[reverse ? end - 1 - position : start + position];
    const least = from && compareBytes(from, minKey) > 0 ? from : minKey;
    return runCursor(cache, run, { from: least, to, reverse }, options);
  });
}

function countEndingBefore(tables: readonly Table[], key: Uint8Array): number {
  return partitionPoint(tables.length, (at) => compareBytes(maxKeyOf(tables[at]), key) < 0);
}
