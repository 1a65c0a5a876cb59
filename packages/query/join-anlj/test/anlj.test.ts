import { type Column, KIB, Random } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { storeRows, unpackRows } from '@floatgate/rows';
import { errorCodeOf } from '@floatgate/testkit';
import { openVolume } from '@floatgate/volume';
import { expect, test } from 'vitest';
import { createAnlj } from '../src/index.js';

const columns: Column[] = [
  { name: 'key', type: 'integer' },
  { name: 'rest', type: 'text' },
];
/** So that every key packs to the same length. */
const FIRST_KEY = 100_000;

function setUp(parentKeys, childKeys, { memoryBytes = 64 * KIB, childText = () => '' } = {}) {
  const device = createMemoryDevice();
  const volume = openVolume(device, { pageBytes: 512 });
  const parent = storeRows(
    volume,
    columns,
    parentKeys.map((key) => [FIRST_KEY + key, 'parent']),
  );
  const child = storeRows(
    volume,
    columns,
    childKeys.map((key) => [FIRST_KEY + key, childText(key)]),
  );
  const query = {
    parent,
    child,
    on: [['key', 'key'] as const],
    memoryBytes,
    temporary: volume.temporary(),
  };
  const before = device.io.snapshot();
  return { query, io: () => device.io.since(before) };
}

const upTo = (count, make = (index) => index) =>
  Array.from({ length: count }, (_, index) => make(index));

function finish(run) {
  for (const _ of run);
  return run.counters;
}

test('passes yield 1.718, 1.952 and 1.996 buffers, with no write and one read of the child', () => {
  const random = new Random(1);
  const { query, io } = setUp(
    upTo(8000),
    upTo(95_000, () => random.below(8000)),
    { memoryBytes: 400 * KIB },
  );
  const matchesByPass = [0];
  const onPass = ({ matches }) => matchesByPass.push(matches);
  const counters = finish(
    createAnlj({ probesArrivals: false, innerShare: 0.002, onPass }).run({
      ...query,
      isParentKeyUnique: true,
    }),
  );
  expect(counters.steps / counters.passes).toBeGreaterThan(100);
  for (const [pass, expected] of [1.718, 1.952, 1.996].entries()) {
    const buffers = (matchesByPass[pass + 1] - matchesByPass[pass]) / counters.peakChildren;
    expect(Math.abs(buffers / expected - 1), `pass ${pass + 1} yielded ${buffers}`).toBeLessThan(
      0.03,
    );
  }
  expect(counters.rows).toBe(95_000);
  expect(io().bytesWritten).toBe(0);
  expect(io().bytesRead).toBe(counters.pagesRead * 512);
  expect(query.child.counters.pagesRead).toBe(query.child.size.pages);
  // A waiting child takes its 5 bytes, a header of 20, padding and a bucket.
  expect(counters.peakChildren * 28).toBeLessThan(query.memoryBytes);
  expect(counters.peakChildren * 28).toBeGreaterThan(0.85 * query.memoryBytes);
});

test('sorted inputs take one scan each, thanks to the probe of arrivals', () => {
  const { query } = setUp(
    upTo(1500),
    upTo(12_000, (index) => index >> 3),
    { memoryBytes: 8 * KIB },
  );
  const declared = { ...query, isParentKeyUnique: true };
  expect(finish(createAnlj().run(declared)).pagesRead).toBe(
    query.parent.size.pages + query.child.size.pages,
  );
  expect(finish(createAnlj({ probesArrivals: false }).run(declared)).passes).toBeGreaterThan(1);
  expect(finish(createAnlj().run(query)).verifyingScans).toBe(1);
});

test('it stops in the middle of a pass once no child is left', () => {
  const { query } = setUp(upTo(10_000), upTo(500));
  const counters = finish(createAnlj().run({ ...query, isParentKeyUnique: true }));
  expect(counters).toMatchObject({ rows: 500, passes: 0 });
  expect(query.parent.counters.pagesRead).toBeLessThan(query.parent.size.pages / 10);
});

test('orphans leave after one cycle, whatever the lengths of rows', () => {
  const random = new Random(2);
  const childKeys = upTo(4000, () => random.below(2000));
  const childText = (key) => 'x'.repeat(key % 50 === 0 ? key : key % 90);
  const { query } = setUp(upTo(1000), childKeys, { memoryBytes: 16 * KIB, childText });
  const run = createAnlj().run(query);
  const found = Array.from(unpackRows(run.columns, run), (row) =>
    [row[0] - FIRST_KEY, row[3]].join(),
  );
  const matched = childKeys.filter((key) => key < 1000);
  expect(found.sort()).toEqual(matched.map((key) => [key, childText(key)].join()).sort());
  expect(run.counters.orphans).toBe(childKeys.length - matched.length);
  // Each pass empties the table of all that it held at the start.
  expect(run.counters.passes).toBeLessThan((query.child.size.bytes + 4000 * 25) / (12 * KIB));
});

test('a repeated parent key is found before any row is given, in scans that write nothing', () => {
  const keys = new Random(3).shuffle(upTo(3000));
  const unique = setUp(keys, [1], { memoryBytes: 8 * KIB });
  expect(finish(createAnlj().run(unique.query)).verifyingScans).toBeGreaterThan(4);
  expect(unique.io().bytesWritten).toBe(0);
  for (const repeated of keys.slice(0, 8)) {
    const run = createAnlj().run(
      setUp([...keys, repeated], keys.slice(0, 9), { memoryBytes: 8 * KIB }).query,
    );
    expect(() => finish(run)).toThrow(`the key ${FIRST_KEY + repeated}`);
    expect(run.counters.rows).toBe(0);
  }
  const falsePromise = { ...setUp([1, 1], [1]).query, isParentKeyUnique: true };
  expect(errorCodeOf(() => finish(createAnlj().run(falsePromise)))).toBe('DUPLICATE_KEY');
});
