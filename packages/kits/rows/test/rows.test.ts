import { type Column, packRow, Random, unpackRow } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { errorCodeOf, testRelation } from '@floatgate/testkit';
import { openVolume } from '@floatgate/volume';
import { describe, expect, test } from 'vitest';
import { batchesOf, ExternalSort, RowKey, storeRows } from '../src/index.js';

const newSpace = () => openVolume(createMemoryDevice(), { pageBytes: 4096 }).temporary();
const columns: Column[] = [
  { name: 'whole', type: 'integer' },
  { name: 'text', type: 'text' },
  { name: 'real', type: 'float' },
];

describe('a file of rows', () => {
  testRelation(test, { create: (columns, rows) => storeRows(newSpace(), columns, rows) });

  test('reports a damaged page', () => {
    const space = newSpace();
    const read = (transfers) => {
      space.read(transfers);
      transfers[0].data[9] ^= 1;
    };
    const scan = storeRows({ ...space, read }, columns, [[1, 'a', 2]]).scan({
      buffer: new Uint8Array(0),
    });
    expect(errorCodeOf(() => [...batchesOf(scan)])).toBe('CORRUPT');
  });
});

test('values survive packing, and the wrong type is refused', () => {
  for (let bits = 0; bits <= 53; bits++) {
    for (const whole of [2 ** bits - 1, 1 - 2 ** bits, -(2 ** Math.min(bits, 52))]) {
      const row = [whole, '\ufeffé'.repeat(bits * bits * 2), whole / 3];
      expect(unpackRow(columns, packRow(columns, row))).toEqual(row);
    }
  }
  expect(packRow(columns, [-0, null, -0])).toEqual(packRow(columns, [0, null, 0]));
  for (const row of [
    [0.5, '', 0],
    [2 ** 53, '', 0],
    [0, 1, 0],
    [0, '', Number.NaN],
    [0, ''],
  ]) {
    expect(errorCodeOf(() => packRow(columns, row))).toBe('INVALID_ARGUMENT');
  }
});

test.each([
  { positions: [0], descending: [false], memoryBytes: 1 << 20, spills: false },
  { positions: [0], descending: [true], memoryBytes: 16_384, spills: true },
  { positions: [1, 0], descending: [false, true], memoryBytes: 16_384, spills: true },
  { positions: [2, 1], descending: [true, false], memoryBytes: 65_536, spills: true },
])(
  'the external sort orders by $positions in $memoryBytes bytes',
  ({ positions, descending, memoryBytes, spills }) => {
    const random = new Random(memoryBytes);
    const orNull = (value) => (random.chance(0.05) ? null : value);
    const rows = Array.from({ length: 4000 }, (_, index) => [
      orNull(random.between(-300, 300)),
      index === 7
        ? 'z'.repeat(20_000)
        : orNull(`shared${random.below(500)}`.slice(random.below(10))),
      orNull(random.pick([-Infinity, -1.5, 0, Infinity])),
    ]);
    const sort = new ExternalSort(
      new RowKey(columns, positions, descending),
      new Uint8Array(memoryBytes),
      newSpace(),
    );
    for (const row of rows.map((values) => packRow(columns, values))) sort.add(row, 0, row.length);
    const found = [];
    for (const cursor = sort.sorted(); cursor.next(); )
      found.push(unpackRow(columns, cursor.bytes, cursor.start));
    const order = (a, b) => (a === b ? 0 : a === null || (b !== null && a < b) ? -1 : 1);
    rows.sort(
      (a, b) =>
        positions
          .map((at, part) => order(a[at], b[at]) * (descending[part] ? -1 : 1))
          .find(Boolean) ?? 0,
    );
    const keys = (all) => all.map((row) => positions.map((at) => row[at]).join());
    expect(keys(found)).toEqual(keys(rows));
    expect(found.map(String).sort()).toEqual(rows.map(String).sort());
    expect(sort.runsWritten > 0).toBe(spills);
  },
);
