import { Random } from '@floatgate/core';
import { createNand } from '@floatgate/nand';
import { errorCodeOf, testFtl } from '@floatgate/testkit';
import { expect, test } from 'vitest';
import { openBastFtl } from '../src/index.js';

const PAGE = 512;
const ROWS = 8;
const chipOf = (options = {}) =>
  createNand({ pageBytes: PAGE, pagesPerBlock: ROWS, capacityBytes: 48 * ROWS * PAGE, ...options });

/** A full device of 32 logical blocks. `cost` makes each write in turn, and says what that took. */
function fullDevice(options = {}, open = openBastFtl) {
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
  open: (flash, options) => openBastFtl(flash, { ...options, logBlocks: 3 }),
  reach: ['switchMerges', 'partialMerges', 'fullMerges', 'wearMoves'],
});

test('a block rewritten in order is switched, with no copy', () => {
  const { cost } = fullDevice();
  expect(cost([8, 9, 10, 11, 12, 13, 14, 15])).toEqual({ switch: 1, programs: 8, erases: 1 });
  expect(cost([16], 16)).toEqual({ switch: 2, programs: 16, erases: 2 });
});

test('an evicted log is completed if it is in order, and otherwise copied whole', () => {
  const { cost } = fullDevice({ logBlocks: 1 });
  expect(cost([8, 9, 10])).toEqual({ programs: 3 });
  expect(cost([17])).toEqual({ partial: 1, copies: 5, programs: 6, erases: 1 });
  expect(cost([24])).toEqual({ full: 1, copies: 8, programs: 9, erases: 2 });
});

test('a log absorbs a block of updates to one page', () => {
  const { cost } = fullDevice();
  expect(cost(Array(8).fill(3))).toEqual({ programs: 8 });
  expect(cost([3])).toEqual({ full: 1, copies: 7, programs: 8, erases: 2 });
});

test('the least recently written log is evicted', () => {
  const { cost } = fullDevice({ logBlocks: 2 });
  expect(cost([0, 11, 1, 19])).toEqual({ full: 1, copies: 8, programs: 12, erases: 2 });
});

test('one more hot block than there are logs makes every write a merge', () => {
  const turns = (blocks: number) =>
    Array.from({ length: 20 }, (_, turn) => (turn % blocks) * ROWS + 3);
  expect(fullDevice({ logBlocks: 4 }).cost(turns(4))).toEqual({ programs: 20 });
  expect(fullDevice({ logBlocks: 4 }).cost(turns(5))).toEqual({
    full: 16,
    copies: 128,
    programs: 148,
    erases: 32,
  });
});

test('a partial merge with nothing to copy is sealed by a filler', () => {
  const { cost, trim } = fullDevice({ logBlocks: 1 });
  trim(10, 6);
  expect(cost([8, 9, 17])).toEqual({ partial: 1, programs: 4, erases: 1 });
});

test('a mount carries on with the logs that it finds', () => {
  const { chip, cost } = fullDevice();
  cost([8, 9, 10]);
  const device = openBastFtl(chip);
  device.write([{ offsetBytes: 11 * PAGE, data: new Uint8Array(5 * PAGE) }]);
  expect(device.counters).toMatchObject({ switchMerges: 1, gcRuns: 1, pagesCopied: 0 });
});

test.each([0, 1.5, 15])('%d log blocks of 16 spare ones are refused', (logBlocks) => {
  expect(errorCodeOf(() => fullDevice({ logBlocks }))).toBe('INVALID_ARGUMENT');
});
