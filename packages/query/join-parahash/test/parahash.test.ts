import { type Column, KIB, MIB, Random } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { openPageFtl } from '@floatgate/ftl-page';
import { createNand } from '@floatgate/nand';
import { storeRows, unpackRows } from '@floatgate/rows';
import { openVolume } from '@floatgate/volume';
import { expect, test } from 'vitest';
import { createParaHashJoin } from '../src/index.js';

const columns: Column[] = [
  { name: 'rest', type: 'text' },
  { name: 'key', type: 'integer' },
];
const upTo = (count, make = (index) => index) =>
  Array.from({ length: count }, (_, index) => make(index));

function setUp(parentKeys, childKeys, rowBytes, memoryBytes, device = createMemoryDevice()) {
  const volume = openVolume(device);
  const [parent, child] = [parentKeys, childKeys].map((keys) =>
    storeRows(
      volume,
      columns,
      keys.map((key) => ['x'.repeat(rowBytes), key]),
    ),
  );
  return {
    parent,
    child,
    on: [['key', 'key'] as const],
    memoryBytes,
    temporary: volume.temporary(),
  };
}

function finish(run) {
  for (const _ of run);
  return run.counters;
}

test('it scans each page once, and fetches once only the pages that hold a match', () => {
  const random = new Random(1);
  const childKeys = upTo(3000, () => (random.chance(0.02) ? random.below(2000) : -1));
  const query = setUp(upTo(2000), childKeys, 395, 128 * KIB);
  const counters = finish(createParaHashJoin().run(query));
  const pagesHolding = (rows) => new Set(rows.map((row) => Math.floor(row / 10))).size;
  const matches = [...childKeys.keys()].filter((row) => childKeys[row] >= 0);
  expect([query.parent.size.pages, query.child.size.pages]).toEqual([200, 300]);
  expect(query.parent.counters.pagesRead).toBe(
    200 + pagesHolding(matches.map((row) => childKeys[row])),
  );
  expect(query.child.counters.pagesRead).toBe(300 + pagesHolding(matches));
  expect(counters).toMatchObject({
    rows: matches.length,
    tempPagesWritten: 0,
    pagesFetched: counters.pagesRead - 500,
  });
});

test('when everything matches and spills, a fetch still reads each page once', () => {
  const random = new Random(2);
  const query = setUp(
    upTo(8000),
    upTo(8000, () => random.below(8000)),
    95,
    160 * KIB,
  );
  const counters = finish(createParaHashJoin().run(query));
  expect(counters.partitions).toBeGreaterThan(0);
  expect(counters.runs).toBeGreaterThan(2);
  expect(counters.pagesFetched).toBe(query.parent.size.pages + query.child.size.pages);
});

test('the memory for one pass does not depend on the width of rows', () => {
  for (const rowBytes of [10, 1000]) {
    const query = setUp(
      upTo(2000),
      upTo(2500, (index) => index + 1990),
      rowBytes,
      80 * KIB,
    );
    expect(finish(createParaHashJoin().run(query))).toMatchObject({
      rows: 10,
      tempPagesWritten: 0,
    });
  }
});

test('a key too hot for any partition is joined by nested loops', () => {
  const volume = openVolume(createMemoryDevice(), { pageBytes: 512 });
  const hot = storeRows(
    volume,
    [
      { name: 'n', type: 'integer' },
      { name: 'key', type: 'text' },
    ],
    upTo(60, (n) => [n, 'k'.repeat(150)]),
  );
  const run = createParaHashJoin().run({
    parent: hot,
    child: hot,
    on: [['key', 'key']],
    memoryBytes: 8 * KIB,
    temporary: volume.temporary(),
  });
  const pairs = Array.from(unpackRows(run.columns, run), (row) => row[0] * 60 + row[2]);
  expect(pairs.sort((left, right) => left - right)).toEqual(upTo(3600));
  expect(run.counters.blocks).toBeGreaterThan(1);
});

test('time falls until every domain is busy, and then no further', () => {
  const chip = createNand({
    channels: 8,
    diesPerChannel: 1,
    pageBytes: 4 * KIB,
    capacityBytes: 64 * MIB,
  });
  const query = setUp(
    upTo(640),
    upTo(640, () => -1),
    1900,
    16 * MIB,
    openPageFtl(chip, { spare: 1 }),
  );
  const [one, two, four, eight, sixteen] = [1, 2, 4, 8, 16].map((domains) => {
    const startUs = chip.clock.nowUs;
    finish(createParaHashJoin({ domains }).run(query));
    return chip.clock.nowUs - startUs;
  });
  expect(one / two).toBeCloseTo(2, 1);
  expect(one / four).toBeCloseTo(4, 1);
  expect(one / eight).toBeCloseTo(8, 0);
  expect(eight / sixteen).toBeCloseTo(1, 1);
});
