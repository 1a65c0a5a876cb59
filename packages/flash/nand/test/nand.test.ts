import { GIB, isFilledWith, lengthBeforeRun, MIB, Random } from '@floatgate/core';
import { errorCodeOf, testFlash } from '@floatgate/testkit';
import { describe, expect, test } from 'vitest';
import { createNand, mlc, mqsim, slc, tlc } from '../src/index.js';

for (const [name, preset] of Object.entries({ slc, mlc, tlc })) {
  describe(name, () =>
    testFlash(test, {
      medium: (options) =>
        createNand({ preset, pagesPerBlock: 8, capacityBytes: 2 * MIB, ...options }),
      mount: (chip) => chip,
    }),
  );
}

describe('time', () => {
  const shape = {
    channels: 2,
    diesPerChannel: 2,
    planesPerDie: 2,
    blocksPerPlane: 4,
    pageBytes: 1000,
    pagesPerBlock: 4,
  };
  const speeds = { readUs: 50, programUs: 500, eraseUs: 2000, channelBytesPerUs: 100 };
  const chip = () => createNand({ ...shape, ...speeds, readUj: 1, programUj: 10, eraseUj: 100 });
  const at = (block: number, row = 0) => ({ page: block * 4 + row, data: new Uint8Array(1000) });

  test.each([
    ['one page', [at(0)], 60, 510],
    ['two channels', [at(0), at(1)], 60, 510],
    ['two dies on one channel', [at(0), at(2)], 70, 520],
    ['one row of two planes', [at(0), at(4)], 70, 520],
    ['different rows of two planes', [at(0), at(4, 1)], 120, 1020],
    ['one plane', [at(0), at(8)], 120, 1020],
  ])('%s', (_, batch, readUs, programUs) => {
    const [reader, writer] = [chip(), chip()];
    reader.read(batch);
    writer.program(batch);
    expect([reader.clock.nowUs, writer.clock.nowUs]).toEqual([readUs, programUs]);
  });

  test('a request queues behind its own die, and not behind a transfer booked for later', () => {
    const nand = chip();
    const readAt = (arrivalUs: number, block: number) => {
      nand.clock.nowUs = arrivalUs;
      nand.read([at(block)]);
      return nand.clock.nowUs;
    };
    nand.erase([0]);
    expect([readAt(10, 0), readAt(20, 2), readAt(1995, 2)]).toEqual([2060, 80, 2070]);
    nand.program([at(1)]);
    expect(nand.energyUj).toBe(113);
  });

  test('a die is free until work that was booked for later, but programs keep their order', () => {
    const nand = chip();
    const endOf = (arrivalUs: number, work: () => unknown) => {
      nand.clock.nowUs = arrivalUs;
      work();
      return nand.clock.nowUs;
    };
    const read = () => nand.read([at(0)]);
    const programmedUs = endOf(5000, () => nand.program([at(0)]));
    expect([endOf(0, read), endOf(0, read), endOf(4950, read)]).toEqual([
      60,
      120,
      programmedUs + 60,
    ]);
    expect(endOf(200, () => nand.erase([0]))).toBe(programmedUs + 60 + 2000);
  });

  test('a saturated channel moves no more than its bandwidth', () => {
    const nand = createNand({ ...shape, ...speeds, channels: 1, diesPerChannel: 16 });
    nand.read(Array.from({ length: 1600 }, (_, index) => at(index % 16)));
    expect(nand.clock.nowUs).toBe(50 + 1600 * 10);
  });
});

test('a 512 GiB chip holds a stamped page in a few bytes', () => {
  const nand = createNand({ preset: mqsim });
  const { blockCount, pagesPerBlock, pageBytes } = nand.geometry;
  expect(blockCount * pagesPerBlock * pageBytes).toBe(512 * GIB);
  const data = new Uint8Array(pageBytes).fill(7, 0, 12);
  const first = blockCount * pagesPerBlock - 1000;
  for (let page = first; page < first + 1000; page++) nand.program([{ page, data }]);
  const image = nand.image();
  expect(image.length).toBeLessThan(1000 * 24);
  const loaded = createNand({ image });
  const found = new Uint8Array(pageBytes);
  loaded.read([{ page: first + 999, data: found }]);
  expect(found).toEqual(data);
  expect(loaded.spec).toEqual(mqsim);
});

test('the run that ends a page is found wherever it starts', () => {
  for (let length = 0; length <= 700; length++) {
    expect(lengthBeforeRun(new Uint8Array(700).fill(1, Math.max(0, length - 1), length), 0)).toBe(
      length,
    );
  }
});

test('blocks last their rated cycles and then fail, across images', () => {
  let nand = createNand({ capacityBytes: 8 * MIB, enduranceCycles: 50 });
  const blocks = Array.from({ length: 16 }, (_, block) => block);
  for (let cycle = 0; cycle < 50; cycle++) expect(nand.erase(blocks)).toEqual([]);
  nand = createNand({ image: nand.image() });
  expect([...nand.eraseCounts]).toEqual(blocks.map(() => 50));
  const failures = Array.from({ length: 11 }, () => nand.erase(blocks).length);
  expect(failures[4]).toBeGreaterThan(0);
  expect(failures[4]).toBeLessThan(16);
  expect(failures[10]).toBe(16);
  expect(nand.program([{ page: 0, data: new Uint8Array(8) }])).toEqual([0]);
});

test('some blocks are bad from the factory, and others go bad in use', () => {
  const nand = createNand({ factoryBadShare: 0.1, failureChance: 0.1 });
  const good = Array.from({ length: 512 }, (_, block) => block).filter(
    (block) => !nand.isBad(block),
  );
  expect(good.length / 512).toBeCloseTo(0.9, 1);
  const failed = nand.erase(good);
  expect(failed.length / good.length).toBeCloseTo(0.1, 1);
  expect(nand.erase(failed)).toEqual(failed);
});

test('cuts leave torn pages and half-erased blocks', () => {
  const data = new Random(1).bytes(512);
  const outcomes = new Set<string>();
  for (let seed = 1; seed <= 40; seed++) {
    for (const cut of ['program', 'erase']) {
      const nand = createNand({ pageBytes: 512, seed });
      nand.power.cutAfter(cut === 'program' ? 1 : 2);
      errorCodeOf(() => nand.program([{ page: 0, data }]));
      expect(errorCodeOf(() => nand.erase([0]))).toBe('POWER_CUT');
      const found = new Uint8Array(512);
      createNand({ image: nand.image() }).read([{ page: 0, data: found }]);
      if (isFilledWith(found, 0xff)) outcomes.add(`${cut}: erased`);
      else outcomes.add(`${cut}: ${found.join() === data.join() ? 'whole' : 'torn'}`);
    }
  }
  expect(outcomes.size).toBe(6);
});

test('scaling down keeps the size asked for, by giving up parallelism', () => {
  expect(createNand({ preset: mqsim, capacityBytes: 128 * MIB }).geometry).toMatchObject({
    blockCount: 64,
    parallelUnits: 4,
  });
});

test('impossible chips and damaged images are refused', () => {
  for (const options of [
    { pageBytes: 0 },
    { readUs: Number.NaN },
    { failureChance: 2 },
    { capacityBytes: 1 },
    { capacityBytes: 2 ** 50 },
  ]) {
    expect(errorCodeOf(() => createNand(options))).toBe('INVALID_ARGUMENT');
  }
  expect(errorCodeOf(() => createNand({ image: createNand().image().subarray(0, 99) }))).toBe(
    'CORRUPT',
  );
  expect(errorCodeOf(() => createNand({ image: new Uint8Array(99) }))).toBe('FOREIGN_FORMAT');
});
