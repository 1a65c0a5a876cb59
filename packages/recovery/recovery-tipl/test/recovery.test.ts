import { KIB, MIB, Random } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { createNand, slc } from '@floatgate/nand';
import { openIpl } from '@floatgate/recovery-ipl';
import { openTipl } from '@floatgate/recovery-tipl';
import { slottedPages } from '@floatgate/slotted-pages';
import {
  checkPowerCuts,
  effort,
  errorCodeOf,
  pageStoreWorkload,
  testOrderedIndex,
  testPageStore,
} from '@floatgate/testkit';
import { openBTree } from '@floatgate/tree-btree';
import { openZones } from '@floatgate/zones';
import { describe, expect, test } from 'vitest';
import { PROTOCOLS, put, reopen, storeWith, subjectOf, tiny, tinyChip } from './helpers.js';

/** Keeps an ordinary and a long snapshot open for a few transactions at a time. */
function withReaders(workload) {
  const held = new WeakMap();
  return {
    ...workload,
    plan(store, state, random) {
      const step = workload.plan(store, state, random);
      const renews = random.chance(0.3);
      const isLong = random.chance(0.5);
      const run = () => {
        if (renews) held.get(store)?.release();
        if (renews) held.set(store, store.snapshot({ isLong }));
        step.run();
      };
      return { ...step, run };
    },
  };
}

describe.each(PROTOCOLS)('%s', (commitProtocol) => {
  testPageStore(
    test,
    subjectOf({ ...tinyChip, capacityBytes: 2 * MIB }, { ...tiny, commitProtocol }),
  );

  describe('under the B+-tree', () => {
    const { medium, mount } = subjectOf(
      { preset: slc, pagesPerBlock: 32, capacityBytes: 8 * MIB },
      { memoryBytes: 128 * KIB, commitProtocol },
    );
    const subject = { medium, mount: (chip) => openBTree(slottedPages(mount(chip))) };
    testOrderedIndex(test, subject, { steps: effort(24, 400) });
  });

  test.each([
    ['a sound chip', tinyChip, effort(100, 1000)],
    [
      'a failing MLC chip',
      { ...tinyChip, pageBytes: KIB, pagesPerBlock: 16, programsPerPage: 1, failureChance: 0.005 },
      effort(10, 200),
    ],
  ])('commits survive power cuts among readers, on %s', (_, chip, cuts) => {
    const subject = subjectOf(chip, { ...tiny, commitProtocol, maxCarryShare: 0.1 });
    const workload = withReaders(pageStoreWorkload({ pageCount: 16, transactionPages: 8 }));
    const reach = ['merges', 'failureChance' in chip ? 'retiredBlocks' : 'consistencyMerges'];
    const { recoveryCuts } = checkPowerCuts(subject, workload, {
      reach,
      cuts,
      roundOperations: effort(20, 60),
    });
    if (commitProtocol === 'redundant') expect(recoveryCuts).toBeGreaterThan(0);
  });

  test.runIf(effort(false, true))(
    'commits survive power cuts on a block device that reorders and tears writes',
    () => {
      const shape = { blockCount: 32, pagesPerBlock: 8, pageBytes: 2 * KIB };
      const mount = (device) => openTipl(openZones(device, shape), { ...tiny, commitProtocol });
      const options = { reach: ['merges'], roundOperations: 40 };
      checkPowerCuts(
        { medium: createMemoryDevice, mount },
        pageStoreWorkload({ pageCount: 16 }),
        options,
      );
    },
  );
});

test.each([
  ['three-phase', 3],
  ['redundant', 0],
])('a %s commit of three small updates programs %i sectors', (commitProtocol, sectors) => {
  const { chip, store } = storeWith(20, { commitProtocol });
  const before = { io: chip.io.snapshot(), ...store.counters };
  put(store, [18, 19, 20], [1, 2, 3]);
  expect(store.counters.sectorWrites - before.sectorWrites).toBe(sectors);
  expect(chip.io.since(before.io).bytesWritten).toBe((sectors + 1) * 512);
  expect(reopen(chip).read(19)[2]).toBe(3);
});

test('a crash between phases two and three hides the transaction for good', () => {
  const { chip, store } = storeWith(20, {});
  const program = chip.program.bind(chip);
  const before = store.counters.sectorWrites;
  chip.program = (transfers, purpose) => {
    if (store.counters.sectorWrites === before + 2) throw new Error('No commit record.');
    return program(transfers, purpose);
  };
  expect(() => put(store, [18, 19], [0, 0, 7])).toThrow('No commit record.');
  let flash = chip;
  let merges = 0;
  // More restarts than it takes for a purge to forget the aborted transactions.
  for (let restart = 1; restart <= 40; restart++) {
    flash = createNand({ image: flash.image() });
    const again = openTipl(flash, tiny);
    expect(flash.power.operations).toBe(0);
    put(again, [restart < 35 ? 1 : 18], [restart]);
    expect(again.readMany([18, 19]).map((page) => page[2])).toEqual([0, 0]);
    merges += again.counters.merges;
  }
  expect(merges).toBeGreaterThan(3);
});

test('a redundant restart restores only unchecked sectors, and reads no data page but the header', () => {
  const options = { ...tiny, commitProtocol: 'redundant' as const };
  const { chip, store } = storeWith(20, options);
  const random = new Random(1);
  const before = store.counters;
  for (let count = 0; count < 6; count++) put(store, [19], random.bytes(200));
  put(store, [20], [5]);
  expect(store.counters.sectorWrites - before.sectorWrites).toBe(2);
  const flash = createNand({ image: chip.image() });
  const again = openTipl(flash, options);
  expect(again.counters).toMatchObject({ restoredRecords: 6, sectorWrites: 2, merges: 0 });
  expect(flash.io.bytesReadFor.data).toBeLessThanOrEqual(tiny.pageBytes);
  expect(again.readMany([19, 20])).toEqual(store.readMany([19, 20]));
  expect(reopen(flash).counters.restoredRecords).toBe(0);
});

test('a move that repeated crashes flush again and again is applied once', () => {
  const { chip, store } = storeWith(20, { commitProtocol: 'redundant' });
  put(store, [19], new Random(1).bytes(300));
  store.checkpoint();
  const transaction = store.begin();
  transaction.edit(19).copyWithin(8, 0, 300);
  transaction.commit();
  let flash = chip;
  for (let crash = 0; crash < 20; crash++) {
    flash = createNand({ image: flash.image(), seed: crash });
    flash.power.cutAfter(2 + (crash % 3));
    errorCodeOf(() => openTipl(flash, tiny));
    expect(reopen(flash).read(19)).toEqual(store.read(19));
  }
});

test('IPL and TIPL leave each other alone', () => {
  const { chip } = storeWith(3, {});
  expect(errorCodeOf(() => openIpl(chip))).toBe('FOREIGN_FORMAT');
  const other = createNand(tinyChip);
  openIpl(other);
  expect(errorCodeOf(() => openTipl(other))).toBe('FOREIGN_FORMAT');
});
