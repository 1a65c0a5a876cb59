import { openBlocksOnPages } from '@floatgate/blocks-on-pages';
import { FloatgateError, GIB, KIB, Random } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { openWal } from '@floatgate/recovery-wal';
import { slottedPages } from '@floatgate/slotted-pages';
import {
  blockDeviceWorkload,
  checkPowerCuts,
  errorCodeOf,
  mount,
  testBlockDevice,
} from '@floatgate/testkit';
import { openBTree } from '@floatgate/tree-btree';
import { expect, test } from 'vitest';

const subjectWith = (options) => ({
  medium: createMemoryDevice,
  mount: (device) => openBlocksOnPages(openWal(device, { checkpointPages: 64 }), options),
});

function expectBytes(device, offsetBytes, expected) {
  const data = new Uint8Array(expected.length).fill(0xaa);
  device.read([{ offsetBytes, data }]);
  expect(Buffer.compare(data, expected)).toBe(0);
}

testBlockDevice(test, subjectWith({ memoryBytes: 64 * KIB }));

test.each([4, 1024])('no block is torn by a power cut, with a buffer of %i KiB', (size) => {
  checkPowerCuts(
    subjectWith({ memoryBytes: size * KIB }),
    blockDeviceWorkload({ spanBytes: 64 * KIB }),
    { reach: ['commits'] },
  );
});

test('writes far apart take only their own pages, and survive the growth of the map', () => {
  const mounted = mount(subjectWith({}));
  const writes = [0, 8 * KIB * KIB, 5000 * GIB].map((offsetBytes, seed) => ({
    offsetBytes,
    data: new Random(seed).bytes(8 * KIB),
  }));
  for (const write of writes) {
    mounted.part.write([write]);
    mounted.part.flush();
  }
  const { part, medium } = mounted.reopen();
  for (const { offsetBytes, data } of writes) expectBytes(part, offsetBytes, data);
  expectBytes(part, GIB, new Uint8Array(4 * KIB));
  expect(openWal(medium).pagesInUse).toBeLessThan(25);
});

test('a trim gives the pages back', () => {
  const store = openWal(createMemoryDevice());
  const device = openBlocksOnPages(store);
  device.write([{ offsetBytes: 0, data: new Random(1).bytes(400 * KIB) }]);
  device.flush();
  expect(store.pagesInUse).toBeGreaterThan(100);
  device.trim([{ offsetBytes: 0, lengthBytes: 400 * KIB }]);
  device.flush();
  expect(store.pagesInUse).toBe(2);
});

test('a flush that is too large for one transaction takes several', () => {
  const store = openWal(createMemoryDevice());
  const begin = store.begin.bind(store);
  store.begin = () => {
    const transaction = begin();
    const allocate = transaction.allocate.bind(transaction);
    let allocated = 0;
    transaction.allocate = () => {
      if (++allocated > 12) throw new FloatgateError('TRANSACTION_TOO_LARGE', 'Too large.');
      return allocate();
    };
    return transaction;
  };
  const device = openBlocksOnPages(store);
  const data = new Random(1).bytes(256 * KIB);
  device.write([{ offsetBytes: 0, data }]);
  device.flush();
  expect(device.counters.splitCommits).toBeGreaterThan(0);
  expectBytes(openBlocksOnPages(store), 0, data);
});

test('when the store is full, every write that was taken can still be read', () => {
  const device = openBlocksOnPages(openWal(createMemoryDevice({ capacityBytes: 512 * KIB })));
  const data = new Random(1).bytes(768 * KIB);
  device.write([{ offsetBytes: 0, data }]);
  expect(errorCodeOf(() => device.flush())).toBe('DEVICE_FULL');
  expectBytes(device, 0, data);
});

test('a store that holds something else is refused', () => {
  const store = openWal(createMemoryDevice());
  openBTree(slottedPages(store)).write([{ key: Uint8Array.of(1), value: Uint8Array.of(2) }]);
  expect(errorCodeOf(() => openBlocksOnPages(store))).toBe('FOREIGN_FORMAT');
});
