import type { Relation, RowScan } from '@floatgate/core';
import { type RowCursor, type RowFile, RowKey, RowReader, ScanCursor } from '@floatgate/rows';

/** How much there is of something. Exact for a spill file, and otherwise an estimate. */
export interface Amount {
  readonly rows: number;
  readonly bytes: number;
}

/** One input of a join, or a part of one. None of its rows has a null key. */
export interface Side extends Amount {
  readonly isParent: boolean;
  readonly key: RowKey;
  open(buffer: Uint8Array): RowCursor;
}

/** Leaves out the rows that can match nothing. */
export class KeyedCursor extends ScanCursor {
  constructor(
    scan: RowScan,
    private readonly key: RowKey,
  ) {
    super(scan);
  }

  override next(): boolean {
    while (super.next()) if (!this.key.hasNull(this.bytes, this.start)) return true;
    return false;
  }
}

export function relationSide(relation: Relation, key: RowKey, isParent: boolean): Side {
  const { rows, bytes } = relation.size;
  return {
    rows,
    bytes,
    key,
    isParent,
    open: (buffer) => new KeyedCursor(relation.scan({ buffer }), key),
  };
}

/** The rows of `whole` that were spilled to `file`. */
export function spilledSide(file: RowFile, { key, isParent }: Side): Side {
  return {
    rows: file.rowCount,
    bytes: file.rowBytes,
    key,
    isParent,
    open: (buffer) => new RowReader(file, buffer),
  };
}

/** How to scan only the columns of a key, and where the key then lies in the narrow rows. */
export function keyScan(relation: Relation, key: RowKey): { columns: number[]; key: RowKey } {
  const columns = [...new Set(key.positions)].sort((left, right) => left - right);
  const kept = columns.map((position) => relation.columns[position]);
  return {
    columns,
    key: new RowKey(
      kept,
      key.positions.map((position) => columns.indexOf(position)),
    ),
  };
}
