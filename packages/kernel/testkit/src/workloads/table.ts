import {
  type ColumnType,
  type FieldValue,
  KIB,
  packRow,
  type Random,
  type Table,
  type TableEdit,
  unpackRow,
} from '@floatgate/core';
import { checkEqual, digest } from '../checks.js';
import type { CrashWorkload } from '../crash-model.js';

const KEYS = 120;

function randomValue(random: Random, type: ColumnType): FieldValue {
  if (random.chance(0.1)) return null;
  if (type === 'integer') return random.between(-1e9, 1e9);
  if (type === 'float') return random.fraction();
  const length = random.below(random.chance(0.02) ? 6000 : 150);
  return type === 'bytes' ? random.bytes(length) : String(random.uint32()).padEnd(length, '.');
}

/** The rows by their first column. */
function readRows(table: Table): Map<FieldValue, { id: number; contents: string }> {
  const rows = new Map<FieldValue, { id: number; contents: string }>();
  const snapshot = table.snapshot();
  const scan = snapshot.scan({ buffer: new Uint8Array(32 * KIB) });
  for (let batch = scan.next(); batch; batch = scan.next()) {
    for (let index = 0; index < batch.count; index++) {
      const row = batch.bytes.subarray(batch.starts[index], batch.ends[index]);
      const [key] = unpackRow(table.columns.slice(0, 1), row);
      checkEqual(rows.has(key), false, `whether key ${key} comes twice`);
      rows.set(key, { id: batch.ids[index], contents: digest(row) });
    }
  }
  snapshot.release();
  checkEqual(table.rowCount, rows.size, 'the number of rows');
  return rows;
}

/** Batches of inserts, updates and deletes. The first column must be an `integer`: it names a row. */
export function tableWorkload(): CrashWorkload<Table> {
  return {
    atomicity: 'step',
    plan(table, _state, random) {
      const rows = readRows(table);
      const changes = new Map<string, string | undefined>();
      const keys = new Set(Array.from({ length: random.between(1, 8) }, () => random.below(KEYS)));
      const edits = Array.from(keys, (key): TableEdit => {
        const id = rows.get(key)?.id;
        if (id !== undefined && random.chance(0.4)) {
          changes.set(String(key), undefined);
          return { delete: id };
        }
        const values = table.columns.map(({ type }) => randomValue(random, type)).with(0, key);
        changes.set(String(key), digest(packRow(table.columns, values)));
        return id === undefined ? { insert: values } : { update: id, values };
      });
      return { changes, run: () => table.write(edits) };
    },
    observe: (table) =>
      new Map(Array.from(readRows(table), ([key, { contents }]) => [String(key), contents])),
  };
}
