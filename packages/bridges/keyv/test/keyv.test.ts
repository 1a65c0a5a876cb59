import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { open } from '@floatgate/store';
import keyvTestSuite, { keyvIteratorTests } from '@keyv/test-suite';
import Keyv from 'keyv';
import * as vitest from 'vitest';
import { KeyvFloatgate } from '../src/index.js';

const { afterAll, afterEach, describe, expect, it, vi } = vitest;
const folder = mkdtempSync(join(tmpdir(), 'floatgate-keyv-'));
const adapters = [];
afterAll(async () => {
  for (const opened of adapters) await opened.disconnect();
  rmSync(folder, { recursive: true });
});

function adapter(name, options = {}) {
  adapters.push(new KeyvFloatgate(join(folder, name), options));
  return adapters.at(-1);
}

async function entriesOf(keyv) {
  const entries = [];
  for await (const entry of keyv.iterator()) entries.push(entry);
  return entries;
}

describe("Keyv's own suite", () => {
  keyvTestSuite(vitest, Keyv, () => adapter('suite.db'));
  keyvIteratorTests(vitest, Keyv, () => adapter('suite.db'));
});

describe('namespaces', () => {
  it.each([true, false])('stay apart, with useKeyPrefix %s', async (useKeyPrefix) => {
    const [outer, inner] = ['a', 'a:b'].map(
      (namespace) => new Keyv(adapter(`apart-${useKeyPrefix}.db`), { namespace, useKeyPrefix }),
    );
    await outer.set('x', 1);
    await inner.set('x', 2);
    expect(await entriesOf(outer)).toEqual([['x', 1]]);
    await outer.clear();
    expect([await outer.get('x'), await inner.get('x')]).toEqual([undefined, 2]);
  });

  it('keep their keys when they share one adapter', async () => {
    const shared = adapter('one-adapter.db');
    const users = new Keyv(shared, { namespace: 'users' });
    await users.set('early', 1);
    const pages = new Keyv(shared, { namespace: 'pages' });
    await users.set('late', 2);
    await pages.clear();
    expect(await users.getMany(['early', 'late'])).toEqual([1, 2]);
  });
});

describe('expiry', () => {
  afterEach(() => vi.restoreAllMocks());
  const setTime = (nowMs) => vi.spyOn(Date, 'now').mockReturnValue(nowMs);

  it('hides an entry from every read, without writing', async () => {
    const store = adapter('hidden.db');
    const keyv = new Keyv(store);
    setTime(1000);
    await keyv.set('a', 1, 50);
    setTime(1050);
    expect(await keyv.has('a')).toBe(true);
    setTime(1051);
    expect(await keyv.hasMany(['a'])).toEqual([false]);
    expect(await keyv.get('a')).toBeUndefined();
    expect(await entriesOf(keyv)).toEqual([]);
    expect(store.store.stats().commits).toBe(1);
  });

  it('removes entries that nobody reads again, after a reopening too, and spares renewed ones', async () => {
    const first = new Keyv(adapter('swept.db'));
    setTime(1000);
    await first.setMany(
      Array.from({ length: 40 }, (_, at) => ({ key: `${at}`, value: 0, ttl: 9 })),
    );
    await first.set('7', 'for ever');
    await first.set('8', 'renewed', 5000);
    await first.disconnect();
    const store = adapter('swept.db');
    const keyv = new Keyv(store);
    setTime(2000);
    for (let round = 0; round < 3; round++) await keyv.set('new', round);
    const stored = () => [...store.store.collection('keyv:keyv').keys()];
    expect(stored()).toEqual(['keyv:7', 'keyv:8', 'keyv:new']);
    setTime(7000);
    await keyv.set('new', 3);
    expect(stored()).toEqual(['keyv:7', 'keyv:new']);
    expect(store.store.collection('keyv-deadlines').count()).toBe(0);
  });
});

it('makes one commit of a batch', async () => {
  const store = adapter('batch.db');
  const keyv = new Keyv(store);
  const entries = ['a', 'b', 'c'].map((key) => ({ key, value: key }));
  expect(await keyv.setMany(entries)).toEqual([true, true, true]);
  expect(await keyv.deleteMany(['a', 'b'])).toBe(true);
  expect(await keyv.hasMany(['a', 'c'])).toEqual([false, true]);
  expect(store.store.stats().commits).toBe(2);
});

it('takes keys of any length', async () => {
  const keyv = new Keyv(adapter('long.db'), { throwOnErrors: true });
  const keys = ['u'.repeat(5000), `${'u'.repeat(5000)}2`, '語'.repeat(235)];
  for (const key of keys) await keyv.set(key, key.length, 60_000);
  expect(new Map(await entriesOf(keyv))).toEqual(new Map(keys.map((key) => [key, key.length])));
  expect(await keyv.get(keys[1])).toBe(5001);
});

it('shares a file until its last adapter disconnects', async () => {
  const [first, second] = [0, 1].map(() => adapter('new/shared.db', { syncWindowMs: 60_000 }));
  expect(() => adapter('new/shared.db')).toThrow(/already open with syncWindowMs 60000/);
  await first.disconnect();
  await first.disconnect();
  await expect(first.get('a')).rejects.toMatchObject({ code: 'CLOSED' });
  await second.set('a', 'kept');
  await second.disconnect();
  const db = open(join(folder, 'new/shared.db'));
  expect(db.collection('keyv:').get('a')).toEqual({ value: 'kept' });
  db.close();
});
