import { type Column, KIB, Random } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { createAnlj } from '@floatgate/join-anlj';
import { createGraceJoin } from '@floatgate/join-grace';
import { createHybridHashJoin } from '@floatgate/join-hybrid';
import { createNestedLoopJoin } from '@floatgate/join-nested-loop';
import { createParaHashJoin } from '@floatgate/join-parahash';
import { createSortMergeJoin } from '@floatgate/join-sort-merge';
import { selectColumns, storeRows, unpackRows } from '@floatgate/rows';
import { errorCodeOf } from '@floatgate/testkit';
import { openVolume } from '@floatgate/volume';
import { describe, expect, test } from 'vitest';
import { chooseJoin } from '../src/index.js';

const algorithms = [
  createHybridHashJoin(),
  createNestedLoopJoin(),
  createAnlj(),
  createGraceJoin(),
  createParaHashJoin(),
  createSortMergeJoin(),
];
const PAGE_BYTES = 2 * KIB;
const columns: Column[] = [
  { name: 'rest', type: 'text' },
  { name: 'key', type: 'integer' },
];
const volume = openVolume(createMemoryDevice(), { pageBytes: PAGE_BYTES });
const random = new Random(1);
const table = (count, keyOf) =>
  storeRows(
    volume,
    columns,
    Array.from({ length: count }, (_, row) => ['x'.repeat(150), keyOf(row)]),
  );
const parent = table(2000, (row) => row);
const child = table(6000, () => random.below(2000));
const queryWith = (changes = {}) => ({
  parent,
  child,
  on: [['key', 'key'] as const],
  memoryBytes: 96 * KIB,
  temporary: volume.temporary(),
  isParentKeyUnique: true,
  ...changes,
});

function finish(run) {
  for (const _ of run);
  return run.counters;
}

describe('the chooser', () => {
  const chosen = (changes, options?) =>
    chooseJoin(queryWith(changes), algorithms, options).algorithm.name;

  test('estimates every algorithm to within a quarter of what it does', () => {
    for (const { algorithm, readBytes, tempBytes } of chooseJoin(queryWith(), algorithms)
      .candidates) {
      const { pagesRead, tempPagesRead, tempPagesWritten } = finish(algorithm.run(queryWith()));
      expect(
        Math.abs(readBytes / ((pagesRead + tempPagesRead) * PAGE_BYTES) - 1),
        algorithm.name,
      ).toBeLessThan(0.25);
      expect(
        Math.abs(tempBytes - tempPagesWritten * PAGE_BYTES),
        algorithm.name,
      ).toBeLessThanOrEqual(0.25 * tempPagesWritten * PAGE_BYTES);
    }
  });

  test('follows memory, selectivity and the cost of writing', () => {
    const temporaryCosting = (perByte) => {
      const space = volume.temporary();
      const cost = { fixed: 0, perByte };
      return { ...space, traits: { ...space.traits, costs: { readUs: cost, writeUs: cost } } };
    };
    const [slowParent, slowChild] = [parent, child].map((input) => ({
      ...input,
      traits: undefined,
    }));
    const inputs = { parent: slowParent, child: slowChild };
    expect(chosen({ ...inputs, memoryBytes: 1024 * KIB })).toBe('hybrid');
    expect(chosen({ ...inputs, temporary: temporaryCosting(0.0001) })).toBe('hybrid');
    expect(chosen({ ...inputs, temporary: temporaryCosting(0.0001) }, { writePenalty: 1000 })).toBe(
      'anlj',
    );
    expect(chosen({ ...inputs, temporary: temporaryCosting(0.1) })).toBe('anlj');
    expect(chosen({ ...inputs, temporary: temporaryCosting(0.004), expectedRows: 20 })).toBe(
      'parahash',
    );
  });

  test('never picks what cannot run, and says so', () => {
    const query = queryWith({ temporary: undefined, isParentKeyUnique: false });
    const { algorithm, explanation } = chooseJoin(query, algorithms);
    expect(algorithm.name).toBe('nested-loop');
    expect(explanation).toContain('Chose nested-loop, which scans the child 4 times');
    expect(explanation).toContain(
      "anlj would cost less, but the parent's key is not known to be unique",
    );
    expect(errorCodeOf(() => chooseJoin(query, [createGraceJoin()]))).toBe('UNSUPPORTED');
  });
});

test('each baseline has its own pattern of I/O', () => {
  const pages = parent.size.pages + child.size.pages;
  const [hybrid, loop, , grace, , sortMerge] = algorithms.map((algorithm) =>
    finish(algorithm.run(queryWith({ memoryBytes: 192 * KIB }))),
  );
  expect(loop).toMatchObject({
    blocks: 2,
    tempPagesWritten: 0,
    pagesRead: parent.size.pages + 2 * child.size.pages,
  });
  for (const spiller of [grace, sortMerge])
    expect(spiller.tempPagesWritten / pages).toBeCloseTo(1, 1);
  expect(hybrid.tempPagesWritten / pages).toBeGreaterThan(1 - (192 * KIB) / parent.size.bytes);
  expect(hybrid.tempPagesWritten / pages).toBeLessThan(0.5);
  for (const spiller of [hybrid, grace, sortMerge]) expect(spiller.pagesRead).toBe(pages);
});

describe.each(algorithms)('$name', (algorithm) => {
  test('frees its temporary space when it is left early, or fails', () => {
    const { usedBytes } = volume.usage();
    for (const _ of algorithm.run(queryWith())) break;
    expect(volume.usage().usedBytes).toBe(usedBytes);
    const failing = {
      ...child,
      scan(options) {
        const scan = child.scan(options);
        let batches = 0;
        return {
          ...scan,
          next: () => (++batches < 400 ? scan.next() : expect.unreachable('the disk failed')),
        };
      },
    };
    expect(() => finish(algorithm.run(queryWith({ child: failing })))).toThrow('the disk failed');
    expect(volume.usage().usedBytes).toBe(usedBytes);
  });

  test('joins chosen columns, and refuses a bad query at once', () => {
    const run = algorithm.run(
      queryWith({ parent: selectColumns(parent, ['key']), child: selectColumns(child, ['key']) }),
    );
    expect(
      [...unpackRows(run.columns, run)].filter((row) => row.length === 2 && row[0] === row[1]),
    ).toHaveLength(6000);
    expect(errorCodeOf(() => finish(run))).toBe('CLOSED');
    for (const changes of [
      { on: [] },
      { on: [['key', 'none']] },
      { on: [['key', 'rest']] },
      { memoryBytes: 100 },
    ]) {
      expect(errorCodeOf(() => algorithm.run(queryWith(changes)))).toBe('INVALID_ARGUMENT');
    }
  });
});
