import { FloatgateError, KIB } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { openPagesOnIndex } from '@floatgate/pages-on-index';
import { openDhl } from '@floatgate/recovery-dhl';
import { openWal } from '@floatgate/recovery-wal';
import { slottedPages } from '@floatgate/slotted-pages';
import { checkPowerCuts, errorCodeOf, pageStoreWorkload, testPageStore } from '@floatgate/testkit';
import { openBTree } from '@floatgate/tree-btree';
import { expect, test, vi } from 'vitest';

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
  mount: (device) => openPagesOnIndex(openIndex(device), { memoryBytes: 64 * KIB }),
});

test('commits over a node-store scheme survive power cuts', () => {
  const subject = {
    medium: (options) => createMemoryDevice({ atomicWriteBytes: 4 * KIB, ...options }),
    mount: (device) => openPagesOnIndex(openBTree(openDhl(device))),
  };
  checkPowerCuts(subject, pageStoreWorkload(), { reach: ['commits'] });
});

test('a small change to a page rewrites one entry', () => {
  const index = openIndex();
  const store = openPagesOnIndex(index);
  const id = commitNewPage(store, 1);
  const write = vi.spyOn(index, 'write');
  const transaction = store.begin();
  transaction.edit(id)[2000] = 2;
  transaction.commit();
  expect(write.mock.calls.map(([edits]) => edits.length)).toEqual([1]);
});

test('transactions that outgrow memory survive power cuts', () => {
  const subject = {
    medium: createMemoryDevice,
    mount: (device) =>
      openPagesOnIndex(openIndex(device), { pageBytes: KIB, memoryBytes: 8 * KIB }),
  };
  checkPowerCuts(subject, pageStoreWorkload(), { reach: ['spills'] });
});

test.each([2, 20, 100])('a large commit fits an index that takes %i edits a write', (limit) => {
  const index = openIndex();
  const write = index.write.bind(index);
  index.write = (edits) => {
    if (edits.length > limit) throw new FloatgateError('TRANSACTION_TOO_LARGE', 'Too large.');
    write(edits);
  };
  const transaction = openPagesOnIndex(index).begin();
  const ids = Array.from({ length: 40 }, () => transaction.allocate());
  for (const id of ids) transaction.edit(id).fill(id);
  transaction.commit();
  expect(index.scan({ from: Uint8Array.of(1) }).next()).toBe(false);
  const pages = openPagesOnIndex(index).readMany(ids);
  expect(pages.map((page) => [...new Set(page)])).toEqual(ids.map((id) => [id]));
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
