import { KIB } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { openPagesOnIndex } from '@floatgate/pages-on-index';
import { openDhl } from '@floatgate/recovery-dhl';
import { openWal } from '@floatgate/recovery-wal';
import { slottedPages } from '@floatgate/slotted-pages';
import { checkPowerCuts, errorCodeOf, pageStoreWorkload, testPageStore } from '@floatgate/testkit';
import { openBTree } from '@floatgate/tree-btree';
import { expect, test } from 'vitest';

const openIndex = (device = createMemoryDevice()) => openBTree(slottedPages(openWal(device)));

function commitNewPage(store, byte) {
  const transaction = store.begin();
  const id = transaction.allocate();
  transaction.edit(id).fill(byte);
  transaction.commit();
  return id;
}

testPageStore(test, {
  medium: createMemoryDevice,
  mount: (device) => openPagesOnIndex(openIndex(device), { memoryBytes: 384 * KIB }),
});

test('commits over a node-store scheme survive power cuts', () => {
  const subject = {
    medium: (options) => createMemoryDevice({ atomicWriteBytes: 4 * KIB, ...options }),
    mount: (device) => openPagesOnIndex(openBTree(openDhl(device))),
  };
  checkPowerCuts(subject, pageStoreWorkload(), { reach: ['commits'] });
});

test('a small change to a page rewrites one entry', () => {
  const store = openPagesOnIndex(openIndex());
  const id = commitNewPage(store, 1);
  const before = store.counters.slicesWritten;
  const transaction = store.begin();
  transaction.edit(id)[2000] = 2;
  transaction.commit();
  expect(store.counters.slicesWritten - before).toBe(1);
});

test('a page that is used again shows nothing of its past', () => {
  const index = openIndex();
  const store = openPagesOnIndex(index);
  const id = commitNewPage(store, 1);
  const transaction = store.begin();
  transaction.free(id);
  transaction.commit();
  expect(commitNewPage(store, 0)).toBe(id);
  expect(openPagesOnIndex(index).read(id)).toEqual(new Uint8Array(4 * KIB));
});

test('the size of a page is kept, and another is refused', () => {
  const index = openIndex();
  const id = commitNewPage(openPagesOnIndex(index, { pageBytes: 1000 }), 7);
  expect(openPagesOnIndex(index).read(id)).toEqual(new Uint8Array(1000).fill(7));
  expect(errorCodeOf(() => openPagesOnIndex(index, { pageBytes: 2000 }))).toBe('INCOMPATIBLE');
});

test('an index that holds something else is refused', () => {
  const index = openIndex();
  index.write([{ key: Uint8Array.of(1), value: Uint8Array.of(2) }]);
  expect(errorCodeOf(() => openPagesOnIndex(index))).toBe('FOREIGN_FORMAT');
});
