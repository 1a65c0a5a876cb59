import { type BlockDevice, isFilledWith, Random, readUint32, writeUint32 } from '@floatgate/core';
import { createNand } from '@floatgate/nand';
import {
  blockDeviceWorkload,
  checkPowerCuts,
  effort,
  errorCodeOf,
  testFtl,
} from '@floatgate/testkit';
import { expect, test } from 'vitest';
import { type Dftl, openDftl } from '../src/index.js';

const PAGE = 512;
/** The entries in a translation page. */
const SPAN = 128;
const chipOf = (blocks: number, options = {}) =>
  createNand({ pageBytes: PAGE, pagesPerBlock: 16, capacityBytes: blocks * 16 * PAGE, ...options });
const memoryFor = (entries: number, translationPages = 8) =>
  2 * PAGE + 8 * translationPages + 28 * (entries + 1);

function write(device: BlockDevice, page: number, stamp = 1) {
  const data = new Uint8Array(PAGE);
  writeUint32(data, 0, stamp);
  device.write([{ offsetBytes: page * PAGE, data }]);
}

function read(device: BlockDevice, page: number, length = 1) {
  const data = new Uint8Array(length * PAGE);
  device.read([{ offsetBytes: page * PAGE, data }]);
  return data;
}

/** 1,024 pages, all written, behind a cache with nothing dirty. `cost` counts at the chip. */
function fullDevice(entries: number, options = {}) {
  const chip = chipOf(96, { channels: 1, diesPerChannel: 1 });
  const device = openDftl(chip, { spare: 0.5, memoryBytes: memoryFor(entries), ...options });
  device.write([{ offsetBytes: 0, data: new Uint8Array(1024 * PAGE).fill(1) }]);
  read(device, 512, entries);
  function cost(action: () => unknown) {
    const { reads, writes } = chip.io;
    action();
    return { reads: chip.io.reads - reads, programs: chip.io.writes - writes };
  }
  return { chip, device, cost };
}

testFtl(test, {
  chip: createNand,
  open: (flash, options) =>
    openDftl(flash, { ...options, memoryBytes: 2 * flash.geometry.pageBytes + 400 }),
  reach: ['gcRuns', 'pagesCopied', 'wearMoves', 'translationWrites', 'translationGcRuns'],
});

test('power cuts reach the copying of translation pages', () => {
  checkPowerCuts(
    {
      medium: (options) =>
        chipOf(96, { ...options, pagesPerBlock: 4, capacityBytes: 200 * 4 * PAGE }),
      mount: (chip) => openDftl(chip as never, { memoryBytes: memoryFor(4) }),
    },
    blockDeviceWorkload(),
    { cuts: effort(30, 300), reach: ['translationCopies'], warmUpSteps: 30, roundOperations: 25 },
  );
});

test('a miss reads a translation page from flash, and a hit does not', () => {
  const { device, cost } = fullDevice(4);
  expect(cost(() => read(device, 7))).toEqual({ reads: 2, programs: 0 });
  expect(cost(() => read(device, 7))).toEqual({ reads: 1, programs: 0 });
  expect(cost(() => read(device, 8))).toEqual({ reads: 2, programs: 0 });
  expect(cost(() => read(device, SPAN - 10, 20))).toEqual({ reads: 22, programs: 0 });
});

test.each([4, 50])('the budget for %d entries holds that many and no more', (entries) => {
  const { device, cost } = fullDevice(entries);
  const cycle = (length: number) => () => {
    for (let page = 0; page < length; page++) read(device, page);
  };
  cost(cycle(entries));
  expect(cost(cycle(entries)).reads).toBe(entries);
  cost(cycle(entries + 1));
  expect(cost(cycle(entries + 1)).reads).toBe(2 * (entries + 1));
});

test('an eviction writes back every dirty entry of its translation page at once', () => {
  const { device, cost } = fullDevice(4);
  for (const page of [0, 1, 2, SPAN]) write(device, page);
  const before = device.counters.translationWrites;
  const writesAfterMiss = (page: number) => {
    cost(() => read(device, 3 * SPAN + page));
    return device.counters.translationWrites - before;
  };
  expect([0, 1, 2, 3].map(writesAfterMiss)).toEqual([1, 1, 1, 2]);
});

test('collection updates a translation page once for all the pages that it moves', () => {
  const { device } = fullDevice(SPAN / 2, {
    gcPolicy: (liveShare: number) => -Math.abs(liveShare - 0.5),
  });
  const random = new Random(1);
  for (let page = 0; page < SPAN; page += 2) write(device, page);
  const before = { ...device.counters };
  // The even pages stay cached, so only the odd pages that GC moves need a translation write.
  for (let left = 3000; left > 0 && device.counters.gcRuns < 4; left--)
    write(device, 2 * random.below(SPAN / 2));
  const spent = (name: keyof Dftl['counters']) => device.counters[name] - before[name];
  expect([spent('gcRuns'), spent('pagesCopied'), spent('translationWrites')]).toEqual([4, 32, 4]);
});

test('a mount recovers dirty entries without writing, and a trim is durable', () => {
  const { chip, device } = fullDevice(4);
  write(device, 5, 77);
  write(device, 300, 78);
  device.trim([{ offsetBytes: 100 * PAGE, lengthBytes: 100 * PAGE }]);
  const copy = chipOf(96, { image: chip.image() });
  const again = openDftl(copy);
  expect([5, 300].map((page) => readUint32(read(again, page), 0))).toEqual([77, 78]);
  expect(isFilledWith(read(again, 100, 100), 0)).toBe(true);
  expect(copy.io.writes).toBe(0);
});

test.each([1, 40])(
  'with %d entries and the least spare, random work matches a model',
  (entries) => {
    const chip = chipOf(72);
    const open = () => openDftl(chip, { memoryBytes: memoryFor(entries) });
    let device = open();
    const stamps = Array.from({ length: device.traits.capacityBytes / PAGE }, () => 0);
    const random = new Random(entries);
    for (let stamp = 1; stamp <= stamps.length + effort(500, 8000); stamp++) {
      const page = stamp <= stamps.length ? stamp - 1 : random.below(stamps.length);
      stamps[page] = random.chance(0.01) ? 0 : stamp;
      if (stamps[page] === 0) device.trim([{ offsetBytes: page * PAGE, lengthBytes: PAGE }]);
      else write(device, page, stamp);
      if (random.chance(0.003)) device = open();
    }
    expect(stamps.map((_, page) => readUint32(read(device, page), 0))).toEqual(stamps);
  },
);

test('a budget too small for the directory and one entry is refused', () => {
  const open = () => openDftl(chipOf(96), { spare: 0.5, memoryBytes: memoryFor(1) - 1 });
  expect(errorCodeOf(open)).toBe('INVALID_ARGUMENT');
});
