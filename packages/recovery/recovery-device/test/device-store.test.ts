import { KIB, MIB } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { openMvFtl } from '@floatgate/ftl-mv';
import { openXFtl } from '@floatgate/ftl-x';
import { createNand } from '@floatgate/nand';
import { openDeviceStore } from '@floatgate/recovery-device';
import { slottedPages } from '@floatgate/slotted-pages';
import {
  checkPowerCuts,
  errorCodeOf,
  pageStoreWorkload,
  runPowerCuts,
  testOrderedIndex,
  testPageStore,
} from '@floatgate/testkit';
import { openBTree } from '@floatgate/tree-btree';
import { describe, expect, test } from 'vitest';

const chipOf =
  (capacityBytes, pageBytes) =>
  (supply = {}) =>
    createNand({
      channels: 2,
      diesPerChannel: 1,
      pagesPerBlock: 8,
      capacityBytes,
      pageBytes,
      ...supply,
    });

/** So small that most transactions spill. */
const tiny = { pageBytes: 512, memoryBytes: 6 * KIB };

function stamp(store, byte) {
  const transaction = store.begin();
  transaction.root ||= transaction.allocate();
  transaction.edit(transaction.root).fill(byte);
  transaction.commit();
}

describe.each([
  ['X-FTL', (flash, entries) => openXFtl(flash, { tableEntries: entries, spare: 1 })],
  ['MV-FTL', (flash, entries) => openMvFtl(flash, { deltaEntries: 8 * entries, spare: 1 })],
])('on %s', (_, openFtl) => {
  testPageStore(test, {
    medium: chipOf(384 * KIB, 512),
    mount: (flash) => openDeviceStore(openFtl(flash, 64), tiny),
  });

  describe('under a B+-tree', () =>
    testOrderedIndex(test, {
      medium: chipOf(32 * MIB, 4 * KIB),
      mount: (flash) =>
        openBTree(slottedPages(openDeviceStore(openFtl(flash, 1000), { memoryBytes: 64 * KIB }))),
    }));

  test('commits survive power cuts, through spills and collection', () => {
    const subject = {
      medium: chipOf(96 * KIB, 512),
      mount(flash) {
        const device = openFtl(flash, 32);
        return Object.assign(openDeviceStore(device, tiny), { device });
      },
      counters: (store) => ({ ...store.counters, ...store.device.counters }),
    };
    checkPowerCuts(subject, pageStoreWorkload({ transactionPages: 10 }), {
      reach: ['spills', 'gcRuns'],
      warmUpSteps: 50,
    });
  });

  test('a changed page is written once, and opening writes nothing', () => {
    const device = openFtl(chipOf(MIB, 4 * KIB)(), 32);
    stamp(openDeviceStore(device), 1);
    const before = device.io.snapshot();
    const store = openDeviceStore(device);
    stamp(store, 2);
    store.checkpoint();
    expect(device.io.since(before)).toMatchObject({ bytesWritten: 4096, flushes: 1 });
    expect(store.snapshot !== undefined).toBe(device.isolation === 'snapshot');
  });

  test.each([
    ['TRANSACTION_TOO_LARGE', 4],
    ['DEVICE_FULL', 500],
  ])('%s leaves the store usable', (code, entries) => {
    const store = openDeviceStore(openFtl(chipOf(MIB, 4 * KIB)(), entries), {
      memoryBytes: 32 * KIB,
    });
    stamp(store, 1);
    const transaction = store.begin();
    const fill = () => {
      for (;;) transaction.edit(transaction.allocate()).fill(9);
    };
    expect(errorCodeOf(fill)).toBe(code);
    transaction.abort();
    stamp(store, 2);
    expect([store.read(store.root)[0], store.counters.pagesInUse]).toEqual([2, 1]);
  });
});

test('the power-cut runner catches a device that only pretends to have transactions', () => {
  const pretending = (device) =>
    Object.assign(device, {
      begin: () => ({
        read: (transfers) => device.read(transfers),
        write: (transfers) => device.write(transfers),
        commit: () => device.flush(),
      }),
    });
  const subject = {
    medium: createMemoryDevice,
    mount: (device) => openDeviceStore(pretending(device)),
  };
  expect(runPowerCuts(subject, pageStoreWorkload()).failures[0]).toMatch(/CHECK_FAILED|CORRUPT/);
});

test('a snapshot does not see pages that an open transaction has spilled', () => {
  const store = openDeviceStore(openMvFtl(chipOf(384 * KIB, 512)()), tiny);
  stamp(store, 1);
  const transaction = store.begin();
  transaction.edit(transaction.root).fill(2);
  while (store.counters.spills === 0) transaction.allocate();
  const snapshot = store.snapshot();
  expect(snapshot.read(snapshot.root)[0]).toBe(1);
  transaction.commit();
  expect([snapshot.read(snapshot.root)[0], store.read(store.root)[0]]).toEqual([1, 2]);
});

test('plain devices, foreign bytes and another page size are refused', () => {
  expect(errorCodeOf(() => openDeviceStore(createMemoryDevice()))).toBe('UNSAFE_DEVICE');
  const device = openMvFtl(chipOf(MIB, 4 * KIB)());
  expect(errorCodeOf(() => openDeviceStore(device, { pageBytes: 700 }))).toBe('INVALID_ARGUMENT');
  openDeviceStore(device);
  expect(errorCodeOf(() => openDeviceStore(device, { pageBytes: 512 }))).toBe('INCOMPATIBLE');
  device.write([{ offsetBytes: 0, data: new Uint8Array(512).fill(1) }]);
  expect(errorCodeOf(() => openDeviceStore(device))).toBe('FOREIGN_FORMAT');
});
