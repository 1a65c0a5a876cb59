import { Random } from '@floatgate/core';
import { createNand } from '@floatgate/nand';
import { testFtl } from '@floatgate/testkit';
import { expect, test } from 'vitest';
import { openBlockFtl } from '../src/index.js';

const PAGE = 512;
const ROWS = 8;
const chipOf = (options = {}) =>
  createNand({ pageBytes: PAGE, pagesPerBlock: ROWS, capacityBytes: 48 * ROWS * PAGE, ...options });

/** A full device of 32 logical blocks. `cost` makes each write in turn, and says what that took. */
function fullDevice(options = {}, open = openBlockFtl) {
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

testFtl(test, { chip: createNand, open: openBlockFtl, reach: ['fullMerges', 'wearMoves'] });

test('an update copies the rest of its block, once for the whole request', () => {
  const { cost } = fullDevice();
  expect(cost([11])).toEqual({ full: 1, copies: 7, programs: 8, erases: 1 });
  expect(cost([11], 3)).toEqual({ full: 1, copies: 5, programs: 8, erases: 1 });
  expect(cost([15], 2)).toEqual({ full: 2, copies: 14, programs: 16, erases: 2 });
  expect(cost([8], 8)).toEqual({ full: 1, programs: 8, erases: 1 });
});

test('a trimmed block is erased, and takes rising pages in place but not falling ones', () => {
  const { chip, cost, trim } = fullDevice();
  trim(8, 8);
  expect(chip.io.erases).toBe(1);
  expect(cost([8, 9, 12, 15])).toEqual({ programs: 4 });
  expect(cost([10])).toEqual({ full: 1, copies: 4, programs: 5, erases: 1 });
});

test('a block whose first page is unwritten starts with a filler', () => {
  const { cost, trim } = fullDevice();
  trim(8, 8);
  expect(cost([13])).toEqual({ programs: 2 });
});

test('damage to the page that seals a block costs only that page', () => {
  const chip = chipOf();
  const data = new Uint8Array(ROWS * PAGE).fill(7);
  openBlockFtl(chip).write([{ offsetBytes: 0, data }]);
  const read = chip.read.bind(chip);
  chip.read = (transfers) => {
    read(transfers);
    for (const { page, data } of transfers) if (page % ROWS === ROWS - 1) data?.fill(1);
  };
  const found = new Uint8Array(data.length);
  openBlockFtl(chip).read([{ offsetBytes: 0, data: found }]);
  expect(found).toEqual(data.fill(0, (ROWS - 1) * PAGE));
});
