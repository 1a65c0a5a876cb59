import { FloatgateError } from '@floatgate/core';
import { PageTransactions } from '@floatgate/page-transactions';
import { errorCodeOf } from '@floatgate/testkit';
import { expect, test } from 'vitest';

class Store extends PageTransactions {
  checkpoint() {}
}

/** A backend that cannot spill, with pages so small that the free list needs several. */
function openStore(memoryBytes, beforeCommit = () => {}) {
  const pages = new Map([[0, new Uint8Array(64)]]);
  const backend = {
    pageBytes: 64,
    load: (ids) => ids.map((id) => pages.get(id)),
    reserve() {},
    abort() {},
    commit(changes) {
      beforeCommit();
      for (const { id, after } of changes) pages.set(id, after);
    },
  };
  return new Store(backend, { memoryBytes });
}

function commitAllocations(store, count) {
  const transaction = store.begin();
  const ids = Array.from({ length: count }, () => transaction.allocate());
  transaction.commit();
  return ids;
}

test('a free list that spans pages gives every page back once, even after an abort', () => {
  const store = openStore(1 << 20);
  const ids = commitAllocations(store, 100);
  const freeing = store.begin();
  for (const id of ids) freeing.free(id);
  freeing.commit();
  expect(store.pagesInUse).toBe(0);
  const aborted = store.begin();
  for (let count = 0; count < 50; count++) aborted.edit(aborted.allocate()).fill(0xee);
  aborted.abort();
  expect(commitAllocations(store, 100).sort((left, right) => left - right)).toEqual(ids);
});

test('without spilling, a transaction past the budget is aborted and the store goes on', () => {
  const store = openStore(64 * 20);
  expect(errorCodeOf(() => commitAllocations(store, 100))).toBe('TRANSACTION_TOO_LARGE');
  expect(commitAllocations(store, 2)).toEqual([1, 2]);
});

test.each([
  ['DEVICE_FULL', undefined],
  ['IO_FAILED', 'IO_FAILED'],
])('after a commit fails with %s, the next gives %s', (code, next) => {
  const errors = [new FloatgateError(code, 'injected')];
  const store = openStore(1 << 20, () => {
    if (errors.length > 0) throw errors.pop();
  });
  expect(errorCodeOf(() => commitAllocations(store, 1))).toBe(code);
  expect(errorCodeOf(() => commitAllocations(store, 1))).toBe(next);
});

test('there is one writer at a time', () => {
  const store = openStore(1 << 20);
  store.begin();
  expect(errorCodeOf(() => store.begin())).toBe('BUSY');
});
