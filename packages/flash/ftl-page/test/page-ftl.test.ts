import { type BlockDevice, type Flash, GIB, Random } from '@floatgate/core';
import { createNand, mqsim, type Nand } from '@floatgate/nand';
import {
  blockDeviceWorkload,
  effort,
  errorCodeOf,
  runPowerCuts,
  testFtl,
} from '@floatgate/testkit';
import { describe, expect, test } from 'vitest';
import { costBenefit, greedy, openPageFtl, type PageFtlOptions } from '../src/index.js';

const PAGE = 512;
const chipOf = (blocks: number, pagesPerBlock: number, options = {}) =>
  createNand({
    pageBytes: PAGE,
    pagesPerBlock,
    capacityBytes: blocks * pagesPerBlock * PAGE,
    ...options,
  });
const data = new Uint8Array(PAGE).fill(1);
const pagesOf = (device: BlockDevice) => device.traits.capacityBytes / PAGE;

function writePages(device: BlockDevice, count: number, pageAt: (index: number) => number) {
  for (let index = 0; index < count; index++)
    device.write([{ offsetBytes: pageAt(index) * PAGE, data }]);
}

/** Fills the device, overwrites it `passes` times to warm up, and measures one pass more. */
function amplification(
  chip: Nand,
  options: PageFtlOptions,
  passes: number,
  pick = (random: Random, pages: number) => random.below(pages),
) {
  const device = openPageFtl(chip, options);
  const pages = pagesOf(device);
  const random = new Random(1);
  writePages(device, pages, (page) => page);
  writePages(device, passes * pages, () => pick(random, pages));
  const before = chip.io.writes;
  writePages(device, pages, () => pick(random, pages));
  return (chip.io.writes - before) / pages;
}

describe('greedy', () =>
  testFtl(test, { chip: createNand, open: openPageFtl, reach: ['gcRuns', 'wearMoves'] }));

describe.runIf(effort(false, true))('cost-benefit', () =>
  testFtl(test, {
    chip: createNand,
    open: (flash, options) => openPageFtl(flash, { ...options, gcPolicy: costBenefit }),
    reach: ['gcRuns'],
  }),
);

// The expected figures come from a separate, minimal model of greedy cleaning on 2,048 blocks.
test.each(
  effort(
    [[256, 0.25, 2.62, 0.05]],
    [
      [2048, 0.25, 2.62, 0.05],
      [2048, 0.07, 7.09, 0.1],
    ],
  ),
)(
  'on %d blocks with %d spare, uniform writes are amplified about %d times',
  (blocks, spare, expected, tolerance) => {
    const measured = amplification(chipOf(blocks, 64), { spare }, spare > 0.1 ? 2 : 1);
    expect(Math.abs(measured / expected - 1)).toBeLessThan(tolerance);
  },
);

test('the policy chooses the victims', () => {
  const skewed = (random: Random, pages: number) =>
    random.below(random.chance(0.9) ? pages / 10 : pages);
  const [byGreed, byBenefit, byWorst] = [greedy, costBenefit, (liveShare: number) => liveShare].map(
    (gcPolicy) => amplification(chipOf(64, 16), { spare: 0.25, gcPolicy }, 4, skewed),
  );
  expect(byWorst).toBeGreaterThan(2 * Math.max(byGreed, byBenefit));
});

test('the least spare that is accepted is enough', () => {
  const chip = chipOf(64, 8);
  expect(errorCodeOf(() => openPageFtl(chip, { spare: 0.04 }))).toBe('INVALID_ARGUMENT');
  const device = openPageFtl(chip, { spare: 0.066 });
  expect(pagesOf(device)).toBe(60 * 8);
  const whole = new Uint8Array(device.traits.capacityBytes).fill(2);
  device.write([{ offsetBytes: 0, data: whole }]);
  const random = new Random(1);
  writePages(device, 1000, () => random.below(random.chance(0.5) ? 2 : 480));
  device.write([{ offsetBytes: 0, data: whole }]);
  const found = new Uint8Array(whole.length);
  device.read([{ offsetBytes: 0, data: found }]);
  expect(Buffer.compare(found, whole)).toBe(0);
});

test('only static levelling narrows the spread of wear under a hot spot', () => {
  const [dynamic, full] = (['dynamic', 'static'] as const).map((wearLevelling) => {
    const chip = chipOf(40, 8);
    amplification(chip, { spare: 0.25, wearLevelling, wearSpread: 4 }, 20, (random) =>
      random.below(8),
    );
    return Math.max(...chip.eraseCounts) - Math.min(...chip.eraseCounts);
  });
  expect(dynamic).toBeGreaterThan(50);
  expect(full).toBeLessThan(10);
});

test('a batch is striped over every die of a 512 GiB chip', () => {
  const chip = createNand({ preset: mqsim });
  const device = openPageFtl(chip);
  expect(device.traits.capacityBytes / GIB).toBeCloseTo(512 / 1.07, 1);
  const batch = [{ offsetBytes: 400 * GIB, data: new Uint8Array(64 * 8192) }];
  device.write(batch);
  const startUs = chip.clock.nowUs;
  device.write(batch);
  // One program, after the eight transfers that share a channel.
  expect(chip.clock.nowUs - startUs).toBeCloseTo(750 + (8 * (8192 + 50)) / 333);
});

test('a write smaller than a page reads it first, unless its batch covers the rest', () => {
  const chip = createNand({ pageBytes: 1024, pagesPerBlock: 8, capacityBytes: 2 ** 18 });
  const device = openPageFtl(chip);
  device.write([
    { offsetBytes: 512, data },
    { offsetBytes: 0, data },
  ]);
  expect([chip.io.writes, device.counters.readModifyWrites]).toEqual([1, 0]);
  device.write([{ offsetBytes: 512, data }]);
  expect([chip.io.writes, device.counters.readModifyWrites]).toEqual([2, 1]);
});

test('the size is fixed by the first write, and foreign flash is left alone', () => {
  const chip = chipOf(64, 8);
  writePages(openPageFtl(chip, { spare: 1 }), 1, () => 0);
  expect(pagesOf(openPageFtl(chip))).toBe(256);
  expect(errorCodeOf(() => openPageFtl(chip, { spare: 0.5 }))).toBe('INCOMPATIBLE');
  const foreign = chipOf(64, 8);
  foreign.program([
    { page: 0, data },
    { page: 1, data },
  ]);
  expect(errorCodeOf(() => openPageFtl(foreign))).toBe('FOREIGN_FORMAT');
  for (const shape of [{ spareBytes: 16 }, { pageBytes: 700 }]) {
    expect(errorCodeOf(() => openPageFtl(chipOf(64, 8, shape)))).toBe('INVALID_ARGUMENT');
  }
});

test('a page that is read back damaged is reported', () => {
  const chip = chipOf(64, 8);
  const device = openPageFtl(chip);
  writePages(device, 1, () => 0);
  const read = chip.read.bind(chip);
  chip.read = (transfers) => {
    read(transfers);
    transfers[0].data?.fill(0, 500);
  };
  expect(errorCodeOf(() => device.read([{ offsetBytes: 0, data: new Uint8Array(PAGE) }]))).toBe(
    'CORRUPT',
  );
});

/** Holds back the copies that GC makes until their source has been erased. */
function erasingFirst(chip: Nand): Flash {
  let held: Parameters<Flash['program']>[0] = [];
  return Object.assign(Object.create(chip), {
    program(transfers: typeof held, purpose: 'gc' | 'data') {
      if (purpose !== 'gc') return chip.program(transfers, purpose);
      held = transfers;
      return [];
    },
    erase(blocks: number[]) {
      const failed = chip.erase(blocks);
      chip.program(held, 'gc');
      held = [];
      return failed;
    },
  });
}

test('an FTL that erases before it relocates fails the power-cut runner', () => {
  const { failures } = runPowerCuts(
    {
      medium: (options) => chipOf(32, 8, options),
      mount: (chip) => openPageFtl(erasingFirst(chip as Nand)),
    },
    blockDeviceWorkload(),
    { reach: ['gcRuns'], warmUpSteps: 100, roundOperations: 40 },
  );
  expect(failures[0]).toMatch(/operation \d+: CHECK_FAILED.*acknowledged work/);
});
