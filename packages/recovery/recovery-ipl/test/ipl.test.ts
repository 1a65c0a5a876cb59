import { KIB, MIB, Random } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { createNand, mlc, mqsim, slc, tlc } from '@floatgate/nand';
import { openIpl } from '@floatgate/recovery-ipl';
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

/** Six pages and eight sectors a unit, and so few frames that most transactions evict some. */
const tinyChip = { preset: slc, pagesPerBlock: 8, capacityBytes: MIB };
const tiny = { pageBytes: 2 * KIB, logRegionBytes: 4 * KIB, memoryBytes: 20 * KIB };

const subjectOf = (chip, options) => ({
  medium: (supply) => createNand({ ...chip, ...supply }),
  mount: (flash) => openIpl(flash, options),
});
const reopen = (chip, options?) => openIpl(createNand({ image: chip.image() }), options);

function allocate(store, count) {
  const transaction = store.begin();
  try {
    const ids = Array.from({ length: count }, () => transaction.allocate());
    transaction.commit();
    return ids;
  } finally {
    transaction.abort();
  }
}

function put(store, id, bytes, offset = 0) {
  const transaction = store.begin();
  transaction.edit(id).set(bytes, offset);
  transaction.commit();
}

/** The paper's chip, with pages 1 to 44 allocated. Pages 15 to 29 are one unit. */
function paperStore(options = {}) {
  const chip = createNand({ preset: slc, capacityBytes: 4 * MIB });
  const store = openIpl(chip, options);
  allocate(store, 44);
  return { chip, store };
}

/** Where on the chip the bytes are. */
function find(chip, bytes) {
  const { blockCount, pagesPerBlock, pageBytes } = chip.geometry;
  const all = Buffer.alloc(blockCount * pagesPerBlock * pageBytes);
  for (let page = 0; page * pageBytes < all.length; page++) {
    chip.read([{ page, data: all.subarray(page * pageBytes, (page + 1) * pageBytes) }]);
  }
  const address = all.indexOf(bytes);
  return address < 0 ? undefined : { block: address >> 17, offset: address % (128 * KIB), address };
}

/** A chip that reads one byte wrong. */
function withFlaw(chip, address) {
  const flawed = createNand({ image: chip.image() });
  const read = flawed.read.bind(flawed);
  flawed.read = (transfers, purpose) => {
    read(transfers, purpose);
    for (const { page, offsetBytes = 0, data } of transfers) {
      const at = address - page * 2 * KIB - offsetBytes;
      if (data && at >= 0 && at < data.length) data[at] ^= 1;
    }
  };
  return flawed;
}

testPageStore(test, subjectOf({ ...tinyChip, capacityBytes: 2 * MIB }, tiny));

describe('under the B+-tree', () => {
  const { medium, mount } = subjectOf(
    { preset: slc, pagesPerBlock: 32, capacityBytes: 8 * MIB },
    { memoryBytes: 64 * KIB },
  );
  const subject = { medium, mount: (chip) => openBTree(slottedPages(mount(chip))) };
  testOrderedIndex(test, subject, { steps: effort(60, 1000) });
});

test.each([
  ['with partial programs', tinyChip, effort(100, 1000)],
  ['with one program a page', { ...tinyChip, programsPerPage: 1 }, effort(20, 400)],
  [
    'whose blocks go bad',
    { ...tinyChip, factoryBadShare: 0.05, failureChance: 0.01 },
    effort(20, 300),
  ],
])('commits survive power cuts on a chip %s', (_, chip, cuts) => {
  const reach = ['merges', 'carriedBytes', 'overflowBlocks', 'checkpoints'];
  if ('failureChance' in chip) reach.push('retiredBlocks');
  // The workload's records are small, so only a low τ makes it overflow.
  const workload = pageStoreWorkload({ pageCount: 16, transactionPages: 10 });
  checkPowerCuts(subjectOf(chip, { ...tiny, maxCarryShare: 0.03 }), workload, {
    reach,
    cuts,
    roundOperations: effort(25, 100),
  });
});

test.runIf(effort(false, true))(
  'commits survive power cuts on a block device that reorders and tears writes',
  () => {
    const shape = { blockCount: 32, pagesPerBlock: 8, pageBytes: 2 * KIB };
    const subject = {
      medium: createMemoryDevice,
      mount: (device) => openIpl(openZones(device, shape), tiny),
    };
    checkPowerCuts(subject, pageStoreWorkload({ pageCount: 16 }), {
      reach: ['merges'],
      roundOperations: 60,
    });
  },
);

test('on a fresh unit 16 sectors cause no erase, and the 17th exactly one merge', () => {
  const { chip, store } = paperStore();
  // Page 45 opens a new unit, and its allocation is that unit's first sector.
  const [id] = allocate(store, 1);
  const before = { io: chip.io.snapshot(), ...store.counters };
  for (let count = 2; count <= 16; count++) put(store, id, [count], count);
  const { merges } = store.counters;
  expect(merges).toBe(before.merges);
  expect(chip.io.since(before.io)).toMatchObject({
    erases: 0,
    bytesWritten: 15 * 2 * 512,
    bytesWrittenFor: { log: 15 * 2 * 512 },
  });
  put(store, id, [17], 17);
  expect([store.counters.merges - merges, chip.io.since(before.io).erases]).toEqual([1, 1]);
  expect([...reopen(chip).read(id).subarray(15, 19)]).toEqual([15, 16, 17, 0]);
});

test('the unchanged base page and its deltas lie in one erase unit', () => {
  const { chip, store } = paperStore();
  const [base, delta] = [1, 2].map((seed) => new Random(seed).bytes(40));
  put(store, 20, base);
  put(store, 21, [1]);
  const stored = find(chip, base);
  put(store, 20, delta);
  expect(find(chip, base)).toEqual(stored);
  expect(Math.floor(stored.offset / (8 * KIB))).toBe(5);
  expect(find(chip, delta).block).toBe(stored.block);
  expect(find(chip, delta).offset).toBeGreaterThan(15 * 8 * KIB);
  expect(reopen(chip).read(20).subarray(0, 40)).toEqual(delta);
});

test('a merge applies committed records, drops aborted ones and carries active ones', () => {
  const { chip, store } = paperStore({ memoryBytes: 64 * KIB });
  const [committed, aborted, active] = [1, 2, 3].map((seed) => new Random(seed).bytes(40));
  const evictAfter = (transaction, id, bytes) => {
    transaction.edit(id).set(bytes);
    for (const other of [1, 2, 3, 4, 5]) transaction.edit(other);
  };
  put(store, 20, [1]);
  put(store, 20, committed);
  const doomed = store.begin();
  evictAfter(doomed, 21, aborted);
  doomed.abort();
  expect(find(chip, aborted)).toBeDefined();
  const open = store.begin();
  const { merges } = store.counters;
  evictAfter(open, 22, active);
  for (let count = 1; store.counters.merges === merges; count++) evictAfter(open, 23, [count]);
  expect(find(chip, committed).offset).toBeLessThan(15 * 8 * KIB);
  expect(find(chip, aborted)).toBeUndefined();
  expect(find(chip, active).offset).toBeGreaterThan(15 * 8 * KIB);
  expect(reopen(chip).read(22)[0]).toBe(0);
  open.commit();
  expect(reopen(chip).read(22).subarray(0, 40)).toEqual(active);
});

test('past τ an overflow block takes the place of a merge, until the transaction has ended', () => {
  const { chip, store } = paperStore();
  const page = new Random(1).bytes(store.pageBytes);
  put(store, 20, page);
  const { merges, overflowBlocks } = store.counters;
  expect(overflowBlocks).toBeGreaterThan(0);
  const flash = createNand({ image: chip.image() });
  expect(openIpl(flash).read(20)).toEqual(page);
  expect(flash.power.operations).toBe(0);
  store.begin().abort();
  expect(store.counters.merges).toBe(merges + 1);
  expect(reopen(chip).read(20)).toEqual(page);
});

test('aborted transactions are forgotten once a purge has removed their records', () => {
  const { chip, store } = paperStore({ memoryBytes: 64 * KIB });
  for (let round = 1; round <= 70; round++) {
    const doomed = store.begin();
    for (const id of [1, 2, 15 + (round % 30), 3, 4, 5]) doomed.edit(id)[round] = 1;
    doomed.abort();
    put(store, 6, [round]);
  }
  expect(store.counters.purges).toBe(2);
  const pages = reopen(chip).readMany(Array.from({ length: 44 }, (_, index) => index + 1));
  expect(pages.filter((page) => page.some(Boolean))).toEqual([store.read(6)]);
});

test("in the paper's model a sector is programmed only when it fills or its page is evicted", () => {
  const { chip, store } = paperStore({ forceAtCommit: false, memoryBytes: 100 * KIB });
  store.checkpoint();
  const start = store.counters.sectorWrites;
  const written = () => store.counters.sectorWrites - start;
  const random = new Random(1);
  for (let count = 0; count < 9; count++) put(store, 20, random.bytes(45));
  expect(written()).toBe(0);
  put(store, 20, random.bytes(100));
  expect(written()).toBe(1);
  for (let id = 21; id <= 44; id++) for (const _ of [1, 2]) store.read(id);
  put(store, 1, [7]);
  expect(written()).toBe(2);
  store.close();
  expect(reopen(chip).read(1)[0]).toBe(7);
});

test.each([
  ['mlc', { preset: mlc }],
  ['tlc', { preset: tlc }],
  ['mqsim', { preset: mqsim }],
  ['small-block', { preset: slc, pageBytes: 512, pagesPerBlock: 32, spareBytes: 0 }],
  ['16 KiB page', { preset: mlc, pageBytes: 16 * KIB }],
])('the default layout suits a %s chip', (_, shape) => {
  const chip = createNand({ ...shape, capacityBytes: 64 * MIB });
  const store = openIpl(chip);
  const [id] = allocate(store, 1);
  const random = new Random(1);
  while (store.counters.merges < 2) put(store, id, random.bytes(store.pageBytes));
  expect(reopen(chip).read(id)).toEqual(store.read(id));
});

test('a chip that wears out refuses writes, and keeps every commit', () => {
  const chip = createNand({ ...tinyChip, capacityBytes: MIB / 4, enduranceCycles: 8 });
  const store = openIpl(chip, tiny);
  const [id] = allocate(store, 1);
  let last = 0;
  const wear = () => {
    for (; ; last++) put(store, id, [(last + 1) % 256]);
  };
  expect(errorCodeOf(wear)).toBe('WORN_OUT');
  expect(last).toBeGreaterThan(500);
  expect(reopen(chip).read(id)[0]).toBe(last % 256);
});

test('a full chip refuses a transaction that is too large, and takes smaller ones', () => {
  const chip = createNand(tinyChip);
  const store = openIpl(chip, tiny);
  const fill = () => {
    for (;;) allocate(store, 1);
  };
  expect(errorCodeOf(fill)).toBe('DEVICE_FULL');
  const { pagesInUse } = store.counters;
  const rewriteAll = () => {
    const transaction = store.begin();
    for (let id = 1; id <= pagesInUse; id++) transaction.edit(id).set(new Random(id).bytes(2000));
    transaction.commit();
  };
  expect(errorCodeOf(rewriteAll)).toBe('DEVICE_FULL');
  for (let id = 1; id <= pagesInUse; id++) put(store, id, [9]);
  expect([...reopen(chip).read(1).subarray(0, 3)]).toEqual([9, 0, 0]);
});

test('damage to a page, a sector or a head is an error, and never a wrong page', () => {
  const { chip, store } = paperStore();
  const [base, early, late] = [1, 2, 3].map((seed) => new Random(seed).bytes(40));
  for (const bytes of [base, early, late]) put(store, 20, bytes);
  const addresses = [find(chip, base).address, find(chip, early).address];
  for (const address of [...addresses, find(chip, base).block * 128 * KIB + 20]) {
    expect(errorCodeOf(() => openIpl(withFlaw(chip, address)).read(20))).toBe('CORRUPT');
  }
});

test('a chip that holds something else is left alone, and a bad layout is refused', () => {
  const chip = createNand(tinyChip);
  expect(errorCodeOf(() => openIpl(chip, { pageBytes: 3000 }))).toBe('INVALID_ARGUMENT');
  expect(errorCodeOf(() => openIpl(chip, { logRegionBytes: MIB }))).toBe('INVALID_ARGUMENT');
  chip.program([{ page: 0, data: new Uint8Array(100) }]);
  expect(errorCodeOf(() => openIpl(chip))).toBe('FOREIGN_FORMAT');
  expect(chip.power.operations).toBe(1);
});
