import { Random } from '@floatgate/core';
import { openBastFtl } from '@floatgate/ftl-bast';
import { createNand } from '@floatgate/nand';
import { errorCodeOf, testFtl } from '@floatgate/testkit';
import { expect, test } from 'vitest';
import { openFastFtl } from '../src/index.js';

const PAGE = 512;
const ROWS = 8;
const chipOf = (options = {}) =>
  createNand({ pageBytes: PAGE, pagesPerBlock: ROWS, capacityBytes: 48 * ROWS * PAGE, ...options });

/** A full device of 32 logical blocks. `cost` makes each write in turn, and says what that took. */
function fullDevice(options = {}, open = openFastFtl) {
  const chip = chipOf();
  const device = open(chip, { spare: 0.5, wearLevelling: 'dynamic', ...options });
  const expected = new Random(1).bytes(device.traits.capacityBytes);
  device.write([{ offsetBytes: 0, data: expected }]);
  const totals = () => ({
    switch: device.counters.switchMerges,
    partial: device.counters.partialMerges,
    full: device.counters.fullMerges,
    copies: device.counters.pagesCopied,
    programs: chip.io.writes,
    erases: chip.io.erases,
  });
  function cost(pages: number[], length = 1) {
    const before: Record<string, number> = totals();
    for (const page of pages) {
      const data = expected.subarray(page * PAGE, (page + length) * PAGE);
      device.write([{ offsetBytes: page * PAGE, data: data.fill(chip.io.writes) }]);
    }
    const spent = Object.entries(totals()).map(([name, count]) => [name, count - before[name]]);
    for (const reader of [device, open(chipOf({ image: chip.image() }))]) {
      const found = new Uint8Array(expected.length);
      reader.read([{ offsetBytes: 0, data: found }]);
      expect(Buffer.compare(found, expected)).toBe(0);
    }
    return Object.fromEntries(spent.filter(([, count]) => count !== 0));
  }
  function trim(page: number, length: number) {
    device.trim([{ offsetBytes: page * PAGE, lengthBytes: length * PAGE }]);
    expected.fill(0, page * PAGE, (page + length) * PAGE);
  }
  return { chip, device, cost, trim };
}

testFtl(test, {
  chip: createNand,
  open: (flash, options) => openFastFtl(flash, { ...options, logBlocks: 3 }),
  reach: ['switchMerges', 'partialMerges', 'fullMerges', 'wearMoves'],
});

test('a block rewritten in order is switched, even among random writes', () => {
  const { cost } = fullDevice();
  expect(cost([8, 9, 10, 35, 11, 12, 43, 13, 14, 15])).toEqual({
    switch: 1,
    programs: 10,
    erases: 1,
  });
});

test('a new sequence completes the old one, with the latest pages from the random logs', () => {
  const { cost } = fullDevice();
  expect(cost([13, 8, 9, 10])).toEqual({ programs: 4 });
  expect(cost([16])).toEqual({ partial: 1, copies: 5, programs: 6, erases: 1 });
});

test('a sequence ends in a partial merge if it skips a page, and a full one if it repeats one', () => {
  const { cost } = fullDevice();
  expect(cost([8, 9, 12])).toEqual({ partial: 1, copies: 5, programs: 8, erases: 1 });
  expect(cost([8, 9, 9])).toEqual({ full: 1, copies: 7, programs: 10, erases: 2 });
});

test('reclaiming a random log merges each block that has a live page in it, once', () => {
  const { cost } = fullDevice({ logBlocks: 3 });
  expect(cost([1, 2, 9, 10, 17, 18, 25, 25])).toEqual({ programs: 8 });
  expect(cost([25, 3, 3, 11, 11, 19, 19, 19])).toEqual({ programs: 8 });
  expect(cost([33])).toEqual({ full: 3, copies: 24, programs: 25, erases: 4 });
  // Those merges also took their pages out of the second log, which leaves only page 25 there.
  expect(cost(Array(8).fill(33))).toEqual({ full: 1, copies: 8, programs: 16, erases: 2 });
});

test('shared logs absorb the pattern that makes BAST thrash', () => {
  const turns = Array.from({ length: 80 }, (_, turn) => (turn % 5) * ROWS + 3);
  expect(fullDevice({ logBlocks: 4 }).cost(turns)).toEqual({ programs: 80, erases: 7 });
  expect(fullDevice({ logBlocks: 4 }, openBastFtl).cost(turns)).toMatchObject({
    full: 76,
    programs: 688,
  });
});

test('trimmed pages in a random log cause no merge', () => {
  const { cost, trim } = fullDevice({ logBlocks: 2 });
  cost([9, 10, 11, 12, 17, 17, 17, 17]);
  trim(8, 8);
  expect(cost([8, 33])).toEqual({ full: 1, copies: 8, programs: 10, erases: 2 });
});

test('it needs a sequential and a random log block', () => {
  expect(errorCodeOf(() => fullDevice({ logBlocks: 1 }))).toBe('INVALID_ARGUMENT');
});
