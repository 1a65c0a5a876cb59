import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { FloatgateLevel } from '../src/index.js';

const require = createRequire(import.meta.url);
// Durability is the store's to test. Here, thousands of syncs would only be slow.
const scratch = existsSync('/dev/shm') ? '/dev/shm' : tmpdir();
const folder = mkdtempSync(join(scratch, 'floatgate-level-'));
afterAll(() => rmSync(folder, { recursive: true }));
let files = 0;
const freshPath = () => join(folder, `${files++}.db`);

/** The suite opens a thousand databases, and checks that each gets no option but its own. */
class SmallLevel extends FloatgateLevel {
  _open(options) {
    return super._open({ ...options, memoryBytes: 2 ** 18 });
  }
}

it("passes abstract-level's own suite, on the database and on a sublevel", async () => {
  const test = require('tape').createHarness();
  const names = new Map();
  const failures = [];
  let assertions = 0;
  test.createStream({ objectMode: true }).on('data', (row) => {
    if (row.type === 'test') names.set(row.id, row.name);
    if (row.type !== 'assert') return;
    assertions++;
    if (!row.ok) failures.push(`${names.get(row.test)}: ${row.name}`);
  });
  const opened = [];
  require('abstract-level/test')({
    test,
    factory(options) {
      opened.push(new SmallLevel(freshPath(), options));
      return opened.at(-1);
    },
  });
  await new Promise((resolve) => test.onFinish(resolve));
  // The suite leaves some open.
  await Promise.allSettled(opened.map((db) => db.close()));
  expect(failures).toEqual([]);
  expect(assertions).toBeGreaterThan(5000);
  // The suite leaves out whatever a database does not claim to support.
  const features = ['getSync', 'has', 'seek', 'implicitSnapshots', 'explicitSnapshots'];
  expect(features.filter((feature) => !opened[0].supports[feature])).toEqual([]);
});

it('keeps its entries across a reopening, in a folder that it makes', async () => {
  const path = join(folder, 'deep/er/app.db');
  const db = new FloatgateLevel(path, { valueEncoding: 'json' });
  await db.sublevel('lamps', { valueEncoding: 'json' }).put('hall', { on: true });
  await db.close();
  const again = new FloatgateLevel(path, { valueEncoding: 'json', readOnly: true });
  expect(await again.iterator().all()).toEqual([['!lamps!hall', { on: true }]]);
  await expect(again.put('a', 1)).rejects.toMatchObject({ code: 'LEVEL_READONLY' });
  await again.close();
});

it('creates nothing when it only reads', async () => {
  const path = join(folder, 'absent/app.db');
  await expect(new FloatgateLevel(path, { readOnly: true }).open()).rejects.toMatchObject({
    cause: { code: 'NOT_FOUND' },
  });
  expect(existsSync(join(folder, 'absent'))).toBe(false);
});

it('refuses a second writer with LEVEL_LOCKED', async () => {
  const db = new FloatgateLevel(freshPath());
  await db.open();
  await expect(new FloatgateLevel(db.location).open()).rejects.toMatchObject({
    cause: { code: 'LEVEL_LOCKED' },
  });
  await db.close();
});

it('stores none of a batch that holds an oversized key', async () => {
  const db = new FloatgateLevel(freshPath());
  const batch = ['a', 'k'.repeat(1025)].map((key) => ({ type: 'put', key, value: '' }));
  await expect(db.batch(batch)).rejects.toMatchObject({ code: 'LEVEL_INVALID_KEY' });
  expect(await db.has('a')).toBe(false);
  await db.close();
});

it('ends a sync window for a write with sync: true', async () => {
  const db = new FloatgateLevel(freshPath(), { syncWindowMs: 60_000 });
  await db.put('a', '1');
  expect(db.store.stats().durableWrites).toBe(0);
  await db.put('b', '2', { sync: true });
  expect(db.store.stats()).toMatchObject({ durableWrites: 1, pendingBytes: 0 });
  await db.close();
});

it('clears more keys than one commit takes, and leaves no reader open', async () => {
  const db = new FloatgateLevel(freshPath());
  const keys = Array.from({ length: 10_010 }, (_, at) => String(at).padStart(5, '0'));
  await db.batch(keys.map((key) => ({ type: 'put', key, value: '' })));
  const before = db.keys({ limit: 2, reverse: true });
  await db.clear({ reverse: true, limit: 10_008 });
  expect(await before.all()).toEqual(['10009', '10008']);
  expect(await db.keys().all()).toEqual(['00000', '00001']);
  expect(db.store.stats().openReaders).toBe(0);
  await db.close();
});
