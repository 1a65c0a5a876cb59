import { BufferPool } from '@floatgate/buffer-pool';
import { Random } from '@floatgate/core';
import { gd2lPolicy } from '@floatgate/device-cache';
import { effort } from '@floatgate/testkit';
import { expect, test } from 'vitest';
import { get, media, open, PAGE, put } from './rig.js';

const residentsOf = (cache, pages) =>
  Array.from({ length: pages }, (_, page) => page).filter((page) => cache.isResident(page));

test('GD2L evicts as GreedyDual does, while pages move on and off the SSD', () => {
  const random = new Random(1);
  const resident = new Set();
  const costOf = (id) => (resident.has(id) ? 2 : 15);
  const policy = gd2lPolicy({
    costs: { ssdRead: 2, hddRead: 15 },
    isResident: (id) => resident.has(id),
  });
  const victims = [];
  const pool = new BufferPool({ memoryBytes: 12, policy, onEvict: (id) => victims.push(id) });
  // The original: every eviction subtracts the lowest H from all. Ties go to the cheaper, then the older.
  const credits = new Map();
  const ranked = () =>
    [...credits.keys()].sort((a, b) => credits.get(a) - credits.get(b) || costOf(a) - costOf(b));
  const expected = [];
  for (let step = 0; step < effort(4000, 40_000); step++) {
    const id = random.below(40);
    if (random.chance(0.1)) {
      if (!resident.delete(id)) resident.add(id);
      policy.residencyChanged(id);
      if (credits.delete(id)) credits.set(id, costOf(id));
      continue;
    }
    if (!pool.get(id)) pool.set(id, true, 1);
    if (!credits.delete(id) && credits.size === 12) {
      const [victim] = ranked();
      const lowest = credits.get(victim);
      credits.delete(victim);
      for (const [other, credit] of credits) credits.set(other, credit - lowest);
      expected.push(victim);
    }
    credits.set(id, costOf(id));
    if (step % 50 === 0) expect(policy.coldest(20)).toEqual(ranked());
  }
  expect(victims.length).toBeGreaterThan(1000);
  expect(victims).toEqual(expected);
});

/** Skewed reads and updates of 300 pages. Returns the SSD's contents at intervals. */
function skewedRun(options) {
  const cache = open(media(), 30, 100, options);
  const random = new Random(2);
  const contents = [];
  for (let step = 1; step <= 8000; step++) {
    const page = Math.floor(300 * random.fraction() ** 1.5);
    get(cache, page);
    if (random.chance(0.3)) put(cache, page, 1);
    if (step % 100 === 0) contents.push(residentsOf(cache, 300).join());
  }
  return { contents, counters: cache.counters, expansion: cache.expansion };
}

test('with α = 1 CAC decides exactly as CC, and with a measured α it does not', () => {
  const cc = skewedRun({ admission: 'cc' });
  expect(cc.counters.evictions).toBeGreaterThan(100);
  const { contents, counters } = skewedRun({ expansion: 1 });
  expect([contents, counters]).toEqual([cc.contents, cc.counters]);
  expect(skewedRun({}).contents).not.toEqual(cc.contents);
});

test('the measured α exceeds 1 under GD2L, and not under LRU', () => {
  expect(skewedRun({}).expansion).toBeGreaterThan(1.05);
  expect(skewedRun({ bufferPolicy: 'lru' }).expansion).toBeLessThan(1);
});

test('reads try memory, the SSD and the disk, and a page is admitted only as it leaves memory', () => {
  const devices = media();
  const cache = open(devices, 1, 100);
  const before = devices.ssd.io.reads;
  const readsAfter = (page) => {
    get(cache, page);
    return [devices.ssd.io.reads - before, devices.hdd.io.reads, cache.isResident(0)];
  };
  expect([0, 0, 1, 0].map(readsAfter)).toEqual([
    [0, 1, false],
    [0, 1, false],
    [0, 2, true],
    [1, 2, true],
  ]);
});

test('flushed pages are on the SSD alone, survive a cut there, and reach the disk by draining', () => {
  const devices = media();
  const cache = open(devices, 4, 8);
  for (const byte of [1, 2]) {
    for (let page = 0; page < 8; page++) put(cache, page, byte);
    cache.flush();
  }
  expect(devices.hdd.io.writes).toBe(0);
  const after = media({ image: devices.image() });
  const recovered = open(after, 4, 8);
  expect([get(recovered, 7), get(after.hdd, 7)]).toEqual([2, 0]);
  recovered.drain();
  expect(get(media({ image: after.image() }).hdd, 7)).toBe(2);
  expect(residentsOf(recovered, 8)).toEqual([]);
  expect(after.ssd.io.trims).toBe(8);
});

test('a newcomer must beat the weakest resident, which is written back only if it is newer', () => {
  const devices = media();
  const cache = open(devices, 1, 2, { admission: 'cc' });
  const commit = (page, times) => {
    for (let byte = 1; byte <= times; byte++) {
      put(cache, page, byte);
      cache.flush();
    }
  };
  get(cache, 0);
  commit(1, 3);
  expect(residentsOf(cache, 4)).toEqual([0, 1]);
  commit(2, 9);
  expect(residentsOf(cache, 4)).toEqual([1, 2]);
  expect(cache.counters).toMatchObject({ evictions: 1, writeBacks: 0 });
  commit(3, 2);
  expect(residentsOf(cache, 4)).toEqual([1, 2]);
  expect([get(devices.hdd, 1), get(devices.hdd, 3)]).toEqual([0, 2]);
  commit(3, 1);
  expect(residentsOf(cache, 4)).toEqual([2, 3]);
  expect(get(devices.hdd, 1)).toBe(3);
});

test('CAC discounts the I/O that a page had on the SSD by α', () => {
  const writesToDisplace = (expansion) => {
    const cache = open(media(), 1, 1, { expansion });
    const commit = (page) => {
      put(cache, page, 1);
      cache.flush();
    };
    for (let count = 0; count < 9; count++) commit(0);
    let writes = 0;
    for (; !cache.isResident(1); writes++) commit(1);
    return writes;
  };
  // Nine writes, of which eight on the SSD, weigh 9, 5 and 3 before decay.
  expect([1, 2, 4].map(writesToDisplace)).toEqual([7, 4, 3]);
});

test('the cleaner follows the lowest H, and a page that it admits changes queue', () => {
  const cache = open(media(), 3, 8);
  const states = () => [0, 1, 2].map((page) => cache.bufferStateOf(page));
  for (const page of [0, 1, 2]) put(cache, page, 1);
  cache.clean(1);
  expect(states()).toEqual(['clean', 'dirty', 'dirty']);
  // Page 0 is now both the most recent and the cheapest to reload.
  put(cache, 0, 2);
  cache.clean(1);
  expect(states()).toEqual(['clean', 'dirty', 'dirty']);
  get(cache, 3);
  expect(states()).toEqual(['absent', 'dirty', 'dirty']);
});

test('a trim of the whole disk empties both tiers without a write-back', () => {
  const devices = media();
  const cache = open(devices, 2, 8);
  for (let page = 0; page < 6; page++) put(cache, page, 1);
  cache.trim([{ offsetBytes: 0, lengthBytes: 2048 * PAGE }]);
  cache.flush();
  expect([residentsOf(cache, 6), devices.hdd.io.writes, get(cache, 5)]).toEqual([[], 0, 0]);
});
