import { Random } from '@floatgate/core';
import { expect, test } from 'vitest';
import { openTprTree, type TprOptions } from '../src/index.js';
import { EVERYWHERE, expectBruteForce, fleet, open, randomBox } from './fixtures.js';

const LATER = 300;

/** One parent of leaves, whose rectangles have had time to gather dead space. */
function aged(options: TprOptions = {}) {
  const objects = [...fleet(3000), { id: 'clock', time: LATER, x: 0, y: 0, vx: 0, vy: 0 }];
  const opened = open({ maxEntries: 24, horizon: 10, deadSpace: 0.05, ...options });
  opened.index.write(objects);
  // Notes what reaches the page store, so that the index's own counters are not taken on trust.
  const editedLeaves = new Set<number>();
  const begin = opened.pages.begin.bind(opened.pages);
  opened.pages.begin = () => {
    const transaction = begin();
    const edit = transaction.edit.bind(transaction);
    transaction.edit = (id) => {
      if (transaction.read(id)[0] === 1) editedLeaves.add(id);
      return edit(id);
    };
    return transaction;
  };
  const fresh = (more: TprOptions = {}) =>
    openTprTree(opened.pages, { maxEntries: 24, deadSpace: 0.05, ...options, ...more });
  return { ...opened, index: fresh(), fresh, objects, editedLeaves };
}

test('writes nothing until a cache overflows, and then each affected leaf once', () => {
  const { index, device, editedLeaves, fresh } = aged({ cacheEntries: 40 });
  const { counters } = index;
  const random = new Random(1);
  const { writes } = device.io;
  const boxes = [];
  while (counters.cacheOverflows === 0) {
    expect(device.io.writes).toBe(writes);
    boxes.push(randomBox(random, 1));
    index.within(boxes[boxes.length - 1], LATER);
  }
  expect(boxes.length).toBeGreaterThan(1);
  expect(counters.overflowRectangles).toBe(41);
  expect(counters.leafWrites).toBe(editedLeaves.size);
  expect(counters.overflowLeaves).toBe(editedLeaves.size);
  expect(editedLeaves.size).toBeLessThan(20);

  // The rectangles are in the leaves now: with empty caches, those pages need no tightening.
  const restarted = fresh();
  for (const box of boxes.slice(0, -1)) restarted.within(box, LATER);
  expect(restarted.counters.tightenings).toBe(0);
});

test('reads fewer data pages than never tightening, and writes fewer leaves than write-through', () => {
  const run = (tightening: TprOptions['tightening']) => {
    const { index } = aged({ tightening });
    const random = new Random(1);
    for (let query = 0; query < 200; query++) index.within(randomBox(random, 50), LATER);
    return index.counters;
  };
  const [cached, never, through] = [run('cached'), run('never'), run('write-through')];
  expect(cached.dataPagesSkipped).toBeGreaterThan(0);
  expect(cached.dataPageReads).toBeLessThan(0.9 * never.dataPageReads);
  expect(cached.leafWrites).toBeLessThan(through.leafWrites / 2);
  expect(never.leafWrites).toBe(0);
});

test('caches what a delete leaves empty, if that reaches the threshold', () => {
  for (const [deadSpace, tightenings] of [
    [0.7, 1],
    [0.8, 0],
  ]) {
    const { index } = open({ deadSpace });
    index.write([0, 1, 2].map((at) => ({ id: `${at}`, time: 0, x: at, y: at, vx: 0, vy: 0 })));
    const { leafWrites } = index.counters;
    index.delete('2');
    expect(index.counters).toMatchObject({ tightenings, leafWrites });
    const corner = { minX: 1.5, minY: 1.5, maxX: 2, maxY: 2 };
    index.within(corner, 0);
    expect(index.counters.dataPagesSkipped).toBe(tightenings);
    // It fits the stored rectangle, so only a refreshed cache can find it.
    index.upsert({ id: 'back', time: 0, x: 1.8, y: 1.8, vx: 0, vy: 0 });
    expect(index.within(corner, 0)).toHaveLength(1);
    expect(index.counters.leafWrites).toBe(leafWrites);
  }
});

test('meets false positives at the rate of Equation 1', () => {
  const [cacheEntries, filterBytes, filterHashes] = [30, 20, 3];
  const { fresh } = aged();
  const random = new Random(1);
  let [wrong, absent] = [0, 0];
  for (let filter = 0; filter < 40; filter++) {
    const index = fresh({ cacheEntries, filterBytes, filterHashes, readOnly: true });
    while (index.counters.tightenings < cacheEntries) index.within(randomBox(random, 1), LATER);
    const before = { ...index.counters };
    index.within(EVERYWHERE, LATER);
    const falsePositives = index.counters.falsePositives - before.falsePositives;
    wrong += falsePositives;
    absent += falsePositives + index.counters.filterRejections - before.filterRejections;
  }
  const predicted =
    (1 - Math.exp((-filterHashes * cacheEntries) / (8 * filterBytes))) ** filterHashes;
  expect(Math.abs(wrong / absent / predicted - 1)).toBeLessThan(0.15);
});

test('answers without writing when read-only, however much it tightens', () => {
  const { fresh, device, objects } = aged({ cacheEntries: 5 });
  const { writes } = device.io;
  for (const tightening of ['cached', 'write-through'] as const) {
    expectBruteForce(
      fresh({ tightening, readOnly: true }),
      objects,
      randomBox(new Random(1), 5000),
      LATER,
      9,
    );
  }
  expect(device.io.writes).toBe(writes);
});
