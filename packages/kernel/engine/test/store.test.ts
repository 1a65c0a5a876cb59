import { KIB, MIB, Random } from '@floatgate/core';
import { errorCodeOf } from '@floatgate/testkit';
import { describe, expect, test, vi } from 'vitest';
import { openOn } from './fixture.js';

test('values come back as they went in, and are the caller’s to change', () => {
  const { store } = openOn({ values: 'bytes' });
  const value = Buffer.from([1, 2, 3]);
  store.transaction((tx) => {
    tx.put('a', value);
    value.fill(9);
    tx.get('a').fill(8);
  });
  store.get('a').fill(7);
  expect(store.getMany(['a', 'b'])).toEqual([Uint8Array.of(1, 2, 3), undefined]);
});

test('keys of 1 KiB and values of 64 MiB are kept; larger ones are refused', () => {
  const { store, reopen } = openOn({ values: 'bytes' });
  const key = 'é'.repeat(KIB / 2);
  const value = new Uint8Array(64 * MIB).fill(5, 1000);
  store.put(key, value);
  expect(errorCodeOf(() => store.put(`${key}x`, value))).toBe('KEY_TOO_LARGE');
  expect(errorCodeOf(() => store.get('x'.repeat(5000)))).toBe('KEY_TOO_LARGE');
  expect(errorCodeOf(() => store.put('k', new Uint8Array(64 * MIB + 1)))).toBe('VALUE_TOO_LARGE');
  expect(Buffer.compare(reopen().get(key), value)).toBe(0);
});

test('a throw rolls back, and an inner transaction rolls back alone', () => {
  const { store } = openOn();
  const failing = (key) => () =>
    store.transaction(() => {
      store.put(key, 1);
      throw new Error('no');
    });
  expect(failing('outer')).toThrow('no');
  const result = store.transaction((tx) => {
    tx.put('kept', 1);
    expect(failing('inner')).toThrow('no');
    store.transaction(() => tx.put('nested', 2));
    return tx.count();
  });
  expect([result, ...store.keys()]).toEqual([2, 'kept', 'nested']);
  expect(store.stats().commits).toBe(1);
});

test('an asynchronous callback is refused, and writes nothing then or later', async () => {
  const { store } = openOn();
  const late = (tx) => {
    tx.put('early', 1);
    return Promise.resolve().then(() => tx.put('late', 1));
  };
  expect(errorCodeOf(() => store.transaction(async (tx) => tx.put('a', 1)))).toBe(
    'INVALID_ARGUMENT',
  );
  expect(errorCodeOf(() => store.transaction(late))).toBe('INVALID_ARGUMENT');
  await new Promise(setImmediate);
  expect(store.count()).toBe(0);
});

test('collections are apart, commit together, and remember their encodings', () => {
  const { store, reopen } = openOn();
  store.collection('never written');
  store.transaction((tx) => {
    tx.put('k', 'default');
    for (let id = 0; id < 300; id++)
      tx.collection(`c${id}`, { keys: 'ordered', values: 'utf8' }).put([id], `v${id}`);
  });
  const again = reopen();
  expect(again.collections()).toHaveLength(300);
  expect([...again.range()]).toEqual([['k', 'default']]);
  for (const id of [0, 236, 237, 238, 299])
    expect([...again.collection(`c${id}`).range()]).toEqual([[[id], `v${id}`]]);
  again.collection('new').put('k', 1);
  expect(again.collection('c299').count()).toBe(1);
});

test('a read-only or closed store says so', () => {
  const { store, reopen } = openOn();
  store.put('a', 1);
  expect(errorCodeOf(() => reopen({ readOnly: true }).delete('a'))).toBe('READ_ONLY');
  const uses = [store.range().next, store.snapshot().get, store.get];
  const owners = [store.range(), store.snapshot(), store];
  store[Symbol.dispose]();
  store.close();
  expect(uses.map((use, index) => errorCodeOf(() => use.call(owners[index], 'a')))).toEqual([
    'CLOSED',
    'CLOSED',
    'CLOSED',
  ]);
});

test('a sync window shares one durable write, and loses only whole, latest commits', () => {
  vi.useFakeTimers();
  const clock = { nowUs: 0 };
  const { store, reopen } = openOn({ syncWindowMs: 50, clock });
  store.put('a', 1);
  store.put('b', 1);
  expect([store.count(), reopen().count()]).toEqual([2, 0]);
  vi.advanceTimersByTime(50);
  expect([reopen().count(), store.stats().durableWrites]).toEqual([2, 1]);
  store.put('c', 1);
  clock.nowUs += 50_000;
  store.put('d', 1);
  expect([...reopen().keys()]).toEqual(['a', 'b', 'c']);
  store.close();
  expect([reopen().count(), vi.getTimerCount()]).toEqual([4, 0]);
  vi.useRealTimers();
});

describe.each([
  ['an index with snapshots', { scheme: 'wal' }],
  ['an index without', { scheme: 'journal' }],
  ['a sync window', { scheme: 'journal', syncWindowMs: 1e6 }],
])('on %s', (_, options) => {
  test('ranges, snapshots and half-read iterators match a model through later writes', () => {
    const random = new Random(1);
    const { store } = openOn(options);
    const model = new Map();
    const someKey = () => `k${random.below(150)}`;
    const expected = ({ gt = '', lte = 'z', prefix = '', reverse, limit }) => {
      const found = [...model].filter(([key]) => key > gt && key <= lte && key.startsWith(prefix));
      found.sort(([left], [right]) => (left < right !== reverse ? -1 : 1));
      return found.slice(0, limit);
    };
    const readers = [];
    function startReading(source) {
      const maybe = (value) => (random.chance(0.4) ? value : undefined);
      const range = {
        gt: maybe(someKey()),
        lte: maybe(someKey()),
        prefix: maybe('k1'),
        reverse: random.chance(0.5),
        limit: maybe(9),
      };
      readers.push({ iterator: source.range(range), rest: expected(range) });
    }
    for (let step = 0; step < 400; step++) {
      const snapshot = store.snapshot();
      const before = new Map(model);
      if (random.chance(0.2)) startReading(snapshot);
      store.transaction((tx) => {
        for (let count = random.below(6); count > 0; count--) {
          const key = someKey();
          if (random.chance(0.3)) model.delete(key);
          else model.set(key, step);
          if (model.has(key)) tx.put(key, step);
          else tx.delete(key);
          expect(tx.get(key)).toBe(model.get(key));
          if (random.chance(0.05)) startReading(tx);
        }
      });
      if (random.chance(0.2)) store.flush();
      const keys = [someKey(), someKey()];
      expect(snapshot.getMany(keys)).toEqual(keys.map((key) => before.get(key)));
      snapshot.release();
      for (const { iterator, rest } of readers.slice(-6))
        expect(iterator.next().value).toEqual(rest.shift());
    }
    for (const { iterator, rest } of readers) expect([...iterator]).toEqual(rest);
    expect(store.stats().openReaders).toBe(0);
    store.close();
  });
});
