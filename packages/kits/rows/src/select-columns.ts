import type { Relation, ScanOptions } from '@floatgate/core';
import { columnIndex } from './row-key.js';

/** The same rows with only the named columns, which keep the relation's order. It copies nothing. */
export function selectColumns(relation: Relation, names: readonly string[]): Relation {
  const { columns, size, pageBytes, idsPerPage, isSequential, traits } = relation;
  const kept = [...new Set(names.map((name) => columnIndex(columns, name)))].sort(
    (left, right) => left - right,
  );
  const narrowed = (options: ScanOptions): ScanOptions => ({
    ...options,
    columns: options.columns?.map((position) => kept[position]) ?? kept,
  });
  return {
    columns: kept.map((position) => columns[position]),
    size: { ...size, bytes: (size.bytes * kept.length) / columns.length },
    pageBytes,
    idsPerPage,
    isSequential,
    traits,
    get counters() {
      return relation.counters;
    },
    scan: (options) => relation.scan(narrowed(options)),
    fetch: (ids, options) => relation.fetch(ids, narrowed(options)),
  };
}
