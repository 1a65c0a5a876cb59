import { KIB, Random } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { openJournal } from '@floatgate/recovery-journal';
import { openWal } from '@floatgate/recovery-wal';
import { batchesOf, unpackRows } from '@floatgate/rows';
import { openTable } from '@floatgate/table';
import {
  checkPowerCuts,
  effort,
  errorCodeOf,
  tableWorkload,
  testRelation,
} from '@floatgate/testkit';
import { describe, expect, test } from 'vitest';

const columns = [
  { name: 'key', type: 'integer' },
  { name: 'name', type: 'text' },
  { name: 'score', type: 'float' },
];
const tiny = { pageBytes: 512, memoryBytes: 32 * KIB, checkpointPages: 40 };
const rowOf = (key, length = 30) => [key, 'x'.repeat(length), key % 5 ? key / 4 : null];
const inserts = (count) => Array.from({ length: count }, (_, key) => ({ insert: rowOf(key) }));

function contents(snapshot) {
  const found = [];
  for (const batch of batchesOf(snapshot.scan({ buffer: new Uint8Array(4 * KIB) }))) {
    const rows = [...unpackRows(snapshot.columns, [batch])];
    found.push(...rows.map((row, at) => [batch.ids[at], row]));
  }
  return found;
}

describe.each(['row', 'pax'])('the %s layout', (layout) => {
  testRelation(test, {
    create(columns, rows) {
      const device = createMemoryDevice();
      openTable(openWal(device), { columns, layout }).load(rows);
      return openTable(openWal(device), { traits: device.traits }).snapshot();
    },
  });

  test('rows keep their ids through edits, failed writes and reopening, and snapshots stay', () => {
    const random = new Random(3);
    const device = createMemoryDevice();
    let table = openTable(openWal(device, tiny), { columns, layout });
    const model = new Map();
    const sorted = () => [...model].sort(([left], [right]) => left - right);
    const draw = () => rowOf(random.below(1e6), random.below(random.chance(0.05) ? 2000 : 90));
    for (let round = 0; round < effort(6, 25); round++) {
      const before = { snapshot: table.snapshot(), rows: sorted() };
      for (let step = 0; step < 8; step++) {
        const old = random.shuffle([...model.keys()]).slice(0, 30);
        const edits = old.map((id) =>
          random.chance(0.5) ? { delete: id } : { update: id, values: draw() },
        );
        const added = Array.from({ length: 35 }, () => ({ insert: draw() }));
        if (random.chance(0.2)) {
          expect(errorCodeOf(() => table.write([...edits, ...added, { delete: -1 }]))).toBe(
            'NOT_FOUND',
          );
          continue;
        }
        const ids = table.write([...edits, ...added]);
        for (const edit of edits)
          edit.values ? model.set(edit.update, edit.values) : model.delete(edit.delete);
        expect(ids.filter((id) => model.has(id))).toEqual([]);
        for (const [at, id] of ids.entries()) model.set(id, added[at].insert);
        for (const id of old) expect(table.get(id)).toEqual(model.get(id));
      }
      expect(contents(before.snapshot)).toEqual(before.rows);
      table.close();
      table = openTable(openWal(device, tiny));
      expect(contents(table.snapshot())).toEqual(sorted());
      expect(table.rowCount).toBe(model.size);
      table.close();
      table = openTable(openWal(device, tiny));
    }
  });

  test('writes survive power cuts', () => {
    const subject = {
      medium: createMemoryDevice,
      mount: (device) => openTable(openWal(device, tiny), { columns, layout }),
    };
    checkPowerCuts(subject, tableWorkload(), {
      warmUpSteps: 15,
      reach: ['pagesAdded', 'rowsMoved', 'vacanciesFilled'],
    });
  });
});

test('space that deletes and shrinking rows leave is used again', () => {
  const pages = openWal(createMemoryDevice());
  const table = openTable(pages, { columns });
  const used = [0, 1, 2].map(() => {
    const ids = table.write([...inserts(2000), { insert: rowOf(0, 50_000) }]);
    const { pagesInUse } = pages.counters;
    table.write(ids.map((id) => ({ delete: id })));
    return pagesInUse;
  });
  expect(used[2]).toBeLessThanOrEqual(used[0] + 1);
  const snapshot = table.snapshot();
  expect([snapshot.size.rows, snapshot.size.bytes]).toEqual([0, 0]);
});

test('rows that outgrow their pages share the pages that they move to', () => {
  const pages = openWal(createMemoryDevice());
  const table = openTable(pages, { columns });
  const ids = table.write(inserts(2000));
  const before = pages.counters.pagesInUse;
  table.write(ids.map((id, key) => ({ update: id, values: rowOf(key, 50) })));
  expect(table.counters.rowsMoved).toBeGreaterThan(400);
  expect(pages.counters.pagesInUse).toBeLessThan(2 * before);
});

test('on a store without snapshots, a write waits for the readers', () => {
  const table = openTable(openJournal(createMemoryDevice()), { columns });
  table.write(inserts(3));
  const snapshot = table.snapshot();
  expect(errorCodeOf(() => table.write(inserts(1)))).toBe('BUSY');
  expect(contents(snapshot)).toHaveLength(3);
  snapshot.release();
  expect(errorCodeOf(() => contents(snapshot))).toBe('CLOSED');
  expect(table.write(inserts(1))).toEqual([3]);
});

test('a table can be loaded from its own snapshot', () => {
  const table = openTable(openWal(createMemoryDevice(), tiny), { columns });
  table.write(inserts(2000));
  table.load(unpackRows(columns, batchesOf(table.snapshot().scan({ buffer: new Uint8Array() }))));
  expect(table.rowCount).toBe(4000);
});

test('mistakes are refused by name, and change nothing', () => {
  const pages = openWal(createMemoryDevice());
  const open = (options) => errorCodeOf(() => openTable(pages, options));
  for (const bad of [undefined, [columns[0], columns[0]], [{ name: 'a', type: 'date' }]])
    expect(open({ columns: bad })).toBe('INVALID_ARGUMENT');
  const table = openTable(pages, { columns });
  expect([open({ layout: 'pax' }), open({ columns: columns.slice(1) })]).toEqual([
    'INCOMPATIBLE',
    'INCOMPATIBLE',
  ]);
  table.write(inserts(2));
  for (const bad of [null, {}, { insert: [1] }, { insert: [0.5, '', 1] }, { update: 0 }])
    expect(errorCodeOf(() => table.write([{ delete: 1 }, bad]))).toBe('INVALID_ARGUMENT');
  expect([table.rowCount, table.get(2), table.get(0.5)]).toEqual([2, undefined, undefined]);
  for (const ids of [[2], [1, 0], [0, 0], [2 ** 30], [Number.NaN]]) {
    const fetch = table.snapshot().fetch(Float64Array.from(ids), { buffer: new Uint8Array() });
    expect(errorCodeOf(() => fetch.next())).toBe('INVALID_ARGUMENT');
  }
  const foreign = openWal(createMemoryDevice());
  const transaction = foreign.begin();
  transaction.root = transaction.allocate();
  transaction.commit();
  expect(errorCodeOf(() => openTable(foreign, { columns }))).toBe('FOREIGN_FORMAT');
});
