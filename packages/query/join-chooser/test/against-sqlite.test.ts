import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { type Column, KIB, Random } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { createAnlj } from '@floatgate/join-anlj';
import { createGraceJoin } from '@floatgate/join-grace';
import { createHybridHashJoin } from '@floatgate/join-hybrid';
import { createNestedLoopJoin } from '@floatgate/join-nested-loop';
import { createParaHashJoin } from '@floatgate/join-parahash';
import { createSortMergeJoin } from '@floatgate/join-sort-merge';
import { storeRows, unpackRows } from '@floatgate/rows';
import { effort, errorCodeOf } from '@floatgate/testkit';
import { openVolume } from '@floatgate/volume';
import { Factory } from '@journeyapps/wa-sqlite';
import loadSqlite from '@journeyapps/wa-sqlite/dist/wa-sqlite.mjs';
import { expect, test } from 'vitest';

const wasmPath = createRequire(import.meta.url).resolve(
  '@journeyapps/wa-sqlite/dist/wa-sqlite.wasm',
);
const sqlite = Factory(await loadSqlite({ wasmBinary: readFileSync(wasmPath) }));

const algorithms = [
  createAnlj(),
  createAnlj({ probesArrivals: false, innerShare: 0.2 }),
  createParaHashJoin(),
  createNestedLoopJoin(),
  createGraceJoin(),
  createHybridHashJoin(),
  createSortMergeJoin(),
];
const PAGE_BYTES = 512;
const LEAST_BYTES = 16 * PAGE_BYTES;
const columns: Column[] = [
  { name: 'whole', type: 'integer' },
  { name: 'note', type: 'text' },
  { name: 'word', type: 'text' },
  { name: 'real', type: 'float' },
];
const KEYS = [['whole'], ['word'], ['real'], ['word', 'whole']];

const upTo = (count, make = (index) => index) =>
  Array.from({ length: count }, (_, index) => make(index));
const shuffled = (random, count) => random.shuffle(upTo(count));

/** Each gives the parent's keys and the child's. */
const CASES = {
  'every child has a parent': (r) => [shuffled(r, 500), upTo(900, () => r.below(500))],
  'most children are orphans': (r) => [shuffled(r, 500), upTo(900, () => r.below(5000) - 2000)],
  'nulls on both sides': (r) => [
    upTo(600, (i) => (i % 3 ? i : null)),
    upTo(700, () => (r.chance(0.3) ? null : r.below(600))),
  ],
  'skewed children': (r) => [
    shuffled(r, 500),
    upTo(900, () => Math.floor(500 * r.fraction() ** 8)),
  ],
  'one hot orphan key': (r) => [
    shuffled(r, 500),
    upTo(900, () => (r.chance(0.8) ? -1 : r.below(500))),
  ],
  'sorted inputs': () => [upTo(500), upTo(900, (i) => i >> 1)],
  'opposite orders': () => [upTo(500), upTo(700, (i) => 600 - i)],
  'keys with equal low bits': (r) => [
    upTo(500, (i) => i * 2 ** 33),
    upTo(700, () => r.below(600) * 2 ** 33),
  ],
  'a parent larger than its child': (r) => [shuffled(r, 1200), upTo(300, () => r.below(1300))],
  'an empty parent': (r) => [[], shuffled(r, 400)],
  'an empty child': (r) => [shuffled(r, 400), []],
  'both empty': () => [[], []],
  'one parent': (r) => [[3], upTo(500, () => r.below(5))],
  'many to many': (r) => [upTo(500, () => r.below(250)), upTo(600, () => r.below(300))],
  'one duplicate, far from its twin': (r) => [
    [...shuffled(r, 900), 7].map((key, i) => (i === 0 ? 7 : key === 7 && i < 900 ? -1 : key)),
    upTo(300),
  ],
  'one hot key on both sides': (r) => [
    upTo(300, (i) => (i % 10 ? i : 0)),
    upTo(300, (i) => (i % 8 ? r.below(300) : 0)),
  ],
};

function rowsOf(random, keys, hasWideZero) {
  const noteLength = (key) =>
    hasWideZero && key === 0 ? 400 : random.chance(0.002) ? 9000 : random.below(40);
  return keys.map((key, index) => [
    key,
    random.chance(0.1) ? null : `${index}é`.padEnd(noteLength(key), '.'),
    key === null ? null : key === 1 ? '' : `shared ${key}`,
    key === null ? null : key / 4,
  ]);
}

/** The pairs of row numbers that SQLite joins, and whether the parent's key is unique. */
async function askSqlite(tables, key) {
  const db = await sqlite.open_v2(':memory:');
  const ask = async (sql) => {
    const rows = [];
    await sqlite.exec(db, sql, (row) => rows.push(row.map(Number)));
    return rows;
  };
  for (const [name, rows] of Object.entries(tables)) {
    const keys = JSON.stringify(rows.map(([whole, , word, real]) => [whole, word, real]));
    await ask(
      `CREATE TABLE ${name} AS SELECT key AS n, value->>0 AS whole, value->>1 AS word, value->>2 AS real FROM json_each('${keys}')`,
    );
  }
  const pairs = await ask(`SELECT parent.n, child.n FROM parent JOIN child USING (${key})`);
  const repeats = await ask(
    `SELECT 1 FROM parent WHERE whole NOT NULL GROUP BY ${key} HAVING count(*) > 1`,
  );
  await sqlite.close(db);
  return { pairs, isUnique: repeats.length === 0 };
}

test.each(Object.keys(CASES))('every join equals SQLite: %s', async (name) => {
  const caseNumber = Object.keys(CASES).indexOf(name);
  for (let seed = caseNumber; seed < caseNumber + effort(1, 8); seed++) {
    const random = new Random(seed);
    const isHot = name === 'one hot key on both sides';
    const [parentRows, childRows] = CASES[name](random).map((keys) => rowsOf(random, keys, isHot));
    const key = KEYS[seed % KEYS.length];
    const { pairs, isUnique } = await askSqlite({ parent: parentRows, child: childRows }, key);
    const expected = pairs
      .map(([p, c]) => JSON.stringify([...parentRows[p], ...childRows[c]]))
      .sort();

    const volume = openVolume(createMemoryDevice(), { pageBytes: PAGE_BYTES });
    // Wrong estimates may cost time, and never a row.
    const [parent, child] = [parentRows, childRows].map((rows) => {
      const stored = storeRows(volume, columns, rows);
      const error = isHot ? 1 : random.pick([1, 1, 0, 0.1, 20]);
      return {
        ...stored,
        size: { ...stored.size, rows: rows.length * error, bytes: stored.size.bytes * error },
      };
    });
    const usedBytes = volume.usage().usedBytes;
    for (const memoryBytes of [
      LEAST_BYTES,
      random.pick([random.between(LEAST_BYTES, 40 * KIB), 512 * KIB]),
    ]) {
      for (const algorithm of algorithms) {
        const on = key.map((column) => [column, column] as const);
        const run = algorithm.run({
          parent,
          child,
          on,
          memoryBytes,
          temporary: volume.temporary(),
        });
        const where = `${algorithm.name} on ${key} in ${memoryBytes} bytes, seed ${seed}`;
        if (algorithm.name === 'anlj' && !isUnique) {
          expect(
            errorCodeOf(() => [...run]),
            where,
          ).toBe('DUPLICATE_KEY');
          expect(run.counters.rows, where).toBe(0);
          continue;
        }
        const found = Array.from(unpackRows(run.columns, run), (row) => JSON.stringify(row)).sort();
        expect(found.length, where).toBe(expected.length);
        expect(found.join('\n') === expected.join('\n'), where).toBe(true);
        expect(run.counters.rows, where).toBe(expected.length);
        expect(volume.usage().usedBytes, where).toBe(usedBytes);
        if (memoryBytes > LEAST_BYTES || expected.length < 400 || parentRows.length < 300) continue;
        expect(run.counters.tempPagesWritten > 0, where).toBe(
          !['anlj', 'nested-loop'].includes(algorithm.name),
        );
        if (isHot && ['grace', 'hybrid'].includes(algorithm.name))
          expect(run.counters.blocks, where).toBeGreaterThan(1);
      }
    }
  }
});
