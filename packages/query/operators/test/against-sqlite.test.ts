import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { KIB, Random } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { paraAggr, paraSort } from '@floatgate/operators';
import { openWal } from '@floatgate/recovery-wal';
import { storeRows, unpackRows } from '@floatgate/rows';
import { openTable } from '@floatgate/table';
import { effort } from '@floatgate/testkit';
import { openVolume } from '@floatgate/volume';
import { Factory } from '@journeyapps/wa-sqlite';
import loadSqlite from '@journeyapps/wa-sqlite/dist/wa-sqlite.mjs';
import { expect, test } from 'vitest';

const wasm = createRequire(import.meta.url).resolve('@journeyapps/wa-sqlite/dist/wa-sqlite.wasm');
const sqlite = Factory(await loadSqlite({ wasmBinary: readFileSync(wasm) }));

const PAGE_BYTES = 512;
const LEAST_BYTES = 32 * PAGE_BYTES;
const columns = [
  { name: 'whole', type: 'integer' },
  { name: 'word', type: 'text' },
  { name: 'part', type: 'float' },
  { name: 'amount', type: 'integer' },
  { name: 'note', type: 'text' },
];

/** Each gives the number of rows, and the key of one. */
const CASES = {
  'few groups': [1500, (random) => random.below(7)],
  'many groups': [1500, (random) => random.between(-900, 900)],
  skew: [1500, (random) => Math.floor(3000 * random.fraction() ** 6)],
  nulls: [1500, (random) => (random.chance(0.4) ? null : random.below(2000))],
  'only nulls': [300, () => null],
  sorted: [1500, (_, row) => row >> 1],
  reversed: [1500, (_, row) => -row * 2 ** 33],
  'one row': [1, () => 1],
  empty: [0],
};
const GROUPINGS = [[], ['whole'], ['word'], ['part', 'word'], ['note']];
const AGGREGATES = [
  { kind: 'count' },
  ...['count', 'sum', 'avg', 'min', 'max'].flatMap((kind) =>
    ['part', 'amount'].map((column) => ({ kind, column })),
  ),
  { kind: 'min', column: 'note' },
  { kind: 'max', column: 'note' },
];
const ORDERS = ['whole', 'word desc', 'part desc, amount', 'note, whole desc'];

function rowsOf(random, count, keyOf) {
  const orNull = (value) => (random.chance(0.15) ? null : value);
  return Array.from({ length: count }, (_, row) => {
    const key = keyOf(random, row);
    const noteLength = random.chance(0.003) ? 20_000 : random.below(30);
    return [
      key,
      key === null ? null : key === 1 ? '' : `shared ${key}`,
      key === null ? null : key / 8,
      orNull(random.between(-1e9, 1e9)),
      orNull(`${random.pick(['é', 'z', '🙂', '～'])}${random.below(500)}`.padEnd(noteLength, '.')),
    ];
  });
}

async function prepare(name, seed) {
  const random = new Random(seed);
  const rows = rowsOf(random, ...CASES[name]);
  const db = await sqlite.open_v2(':memory:');
  const ask = async (sql) => {
    const found = [];
    const plain = (value) => (typeof value === 'bigint' ? Number(value) : value);
    await sqlite.exec(db, sql, (row) => found.push(JSON.stringify(row.map(plain))));
    return found;
  };
  await ask('CREATE TABLE t (whole INTEGER, word TEXT, part REAL, amount INTEGER, note TEXT)');
  const fields = columns.map((_, at) => `value->>${at}`);
  await ask(`INSERT INTO t SELECT ${fields} FROM json_each('${JSON.stringify(rows)}')`);

  const volume = openVolume(createMemoryDevice(), { pageBytes: PAGE_BYTES });
  const pages = openWal(createMemoryDevice(), { pageBytes: PAGE_BYTES });
  const table = openTable(pages, { columns, layout: random.pick(['row', 'pax']) });
  table.load(rows);
  const stored = seed % 2 ? table.snapshot() : storeRows(volume, columns, rows);
  // Wrong estimates may cost time, and never a row.
  const size = { ...stored.size, bytes: stored.size.bytes * random.pick([1, 0, 20]) };
  const { usedBytes } = volume.usage();
  const run = (operator, query) => {
    const result = operator({
      ...query,
      input: { ...stored, size },
      temporary: volume.temporary(),
      domains: random.between(1, 8),
    });
    const found = Array.from(unpackRows(result.columns, result), (row) => JSON.stringify(row));
    expect(volume.usage().usedBytes).toBe(usedBytes);
    return { found, counters: result.counters };
  };
  const budgets = [LEAST_BYTES, random.pick([random.between(LEAST_BYTES, 99 * KIB), 999 * KIB])];
  return { random, ask, run, budgets, close: () => sqlite.close(db) };
}

const names = Object.keys(CASES);
const seedsOf = (name) => Array.from({ length: effort(1, 2) }, (_, at) => names.indexOf(name) + at);

test.each(names)('ParaAggr equals SQLite: %s', async (name) => {
  for (const seed of seedsOf(name)) {
    const { random, ask, run, budgets, close } = await prepare(name, seed);
    for (const groupBy of effort([random.pick(GROUPINGS.slice(1)), []], GROUPINGS)) {
      const calls = AGGREGATES.map(({ kind, column = '*' }) => `${kind}(${column})`);
      const grouping = groupBy.length > 0 ? `GROUP BY ${groupBy}` : '';
      const expected = (await ask(`SELECT ${[...groupBy, ...calls]} FROM t ${grouping}`)).sort();
      for (const memoryBytes of budgets) {
        const { found, counters } = run(paraAggr, { groupBy, aggregates: AGGREGATES, memoryBytes });
        expect(found.sort(), `by ${groupBy} in ${memoryBytes}, seed ${seed}`).toEqual(expected);
        if (memoryBytes === LEAST_BYTES && expected.length > 400)
          expect(counters.tempPagesWritten).toBeGreaterThan(0);
      }
    }
    await close();
  }
});

test.each(names)('ParaSort equals SQLite: %s', async (name) => {
  for (const seed of seedsOf(name)) {
    const { random, ask, run, budgets, close } = await prepare(name, seed);
    for (const order of effort([ORDERS[seed % ORDERS.length]], ORDERS)) {
      const orderBy = order
        .split(', ')
        .map((key) => ({ column: key.split(' ')[0], descending: key.endsWith('desc') }));
      const limit = random.pick([undefined, undefined, undefined, 0, 70]);
      const expected = await ask(`SELECT * FROM t ORDER BY ${order}, rowid LIMIT ${limit ?? -1}`);
      for (const memoryBytes of budgets) {
        const { found, counters } = run(paraSort, { orderBy, limit, memoryBytes });
        expect(found, `by ${order} in ${memoryBytes}, seed ${seed}`).toEqual(expected);
        if (memoryBytes === LEAST_BYTES && expected.length > 400)
          expect(counters.runs).toBeGreaterThan(1);
      }
    }
    await close();
  }
});
