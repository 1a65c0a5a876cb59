import {
  chmodSync,
  existsSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { KIB, MIB } from '@floatgate/core';
import { check, open } from '@floatgate/store';
import { errorCodeOf } from '@floatgate/testkit';
import { expect, test } from 'vitest';
import { fill, keyOf, scratchPath } from './scratch.js';

const small = { memoryBytes: 512 * KIB };

test('a store is one file, and keeps what was put in it', () => {
  const path = scratchPath();
  {
    using db = open(path);
    db.put('lamp', { on: true });
  }
  expect(readdirSync(dirname(path))).toEqual(['test.db']);
  using db = open(path);
  expect(db.get('lamp')).toEqual({ on: true });
});

test('bad options, a missing folder and a missing read-only file create nothing', () => {
  const path = scratchPath();
  const codes = [
    { memoryBytes: 1 },
    { keys: 'text' },
    { syncWindowMs: -1 },
    { readOnly: true },
  ].map((options) => errorCodeOf(() => open(path, options)));
  expect(codes).toEqual(['INVALID_ARGUMENT', 'INVALID_ARGUMENT', 'INVALID_ARGUMENT', 'NOT_FOUND']);
  expect(errorCodeOf(() => open(`${path}/inner.db`))).toBe('NOT_FOUND');
  expect(readdirSync(dirname(path))).toEqual([]);
});

test('a second writer is refused, by any name, until the first closes', () => {
  const path = scratchPath();
  const first = open(path);
  symlinkSync(path, `${path}.link`);
  expect([path, `${path}.link`].map((name) => errorCodeOf(() => open(name)))).toEqual([
    'LOCKED',
    'LOCKED',
  ]);
  first.close();
  open(path).close();
});

test.each([false, true])('idling and reading write nothing (readOnly: %s)', async (readOnly) => {
  const path = scratchPath();
  const writer = open(path, small);
  fill(writer, 0, 5000);
  writer.close();
  const before = statSync(path, { bigint: true }).mtimeNs;
  const db = open(path, { ...small, readOnly, syncWindowMs: 1 });
  expect(db.count()).toBe(5000);
  db.collection('unused').get('key');
  await new Promise((resolve) => setTimeout(resolve, 10));
  expect(db.stats()).toMatchObject({ bytesWritten: 0, syncs: 0 });
  expect(existsSync(`${path}.lock`)).toBe(!readOnly);
  db.close();
  expect(statSync(path, { bigint: true }).mtimeNs).toBe(before);
});

test('a small commit costs one sector and one sync; a sync window shares them', () => {
  const cost = (syncWindowMs) => {
    using db = open(scratchPath(), { syncWindowMs });
    db.put('first', 0);
    db.flush();
    const before = db.stats();
    for (let count = 0; count < 20; count++) db.put('key', count);
    db.flush();
    return [db.stats().bytesWritten - before.bytesWritten, db.stats().syncs - before.syncs];
  };
  expect([cost(0), cost(60_000)]).toEqual([
    [20 * 512, 20],
    [512, 1],
  ]);
});

test('overwriting reuses space, and compact gives it back', () => {
  const path = scratchPath();
  using db = open(path, small);
  for (let round = 0; round < 25; round++) fill(db, 0, 4000);
  const liveBytes = 4000 * 120;
  expect(statSync(path).size).toBeLessThan(6 * liveBytes);
  db.transaction((tx) => {
    for (let id = 100; id < 4000; id++) tx.delete(keyOf(id));
  });
  db.compact();
  expect(statSync(path).size).toBeLessThan(liveBytes / 4);
  expect(check(path)).toMatchObject({ ok: true, records: 100 });
});

test('at the default budget too, compact shrinks a file to what it holds', () => {
  const path = scratchPath();
  using db = open(path);
  for (let round = 0; round < 4; round++) fill(db, 0, 5000);
  db.compact();
  expect(statSync(path).size).toBeLessThan(1.4 * 5000 * 120);
});

test('snapshots and iterators stay as they were through writes, merges and compact', () => {
  using db = open(scratchPath(), small);
  fill(db, 0, 3000, () => 'old');
  const untouched = db.range();
  untouched.next();
  db.compact();
  using snapshot = db.snapshot();
  const iterator = db.range({ reverse: true });
  iterator.next();
  for (let round = 0; round < 5; round++) fill(db, 0, 4000);
  db.compact();
  const olds = (entries) => [...entries].filter(([, value]) => value === 'old').length;
  expect([olds(untouched), olds(iterator), olds(snapshot.range()), olds(db.range())]).toEqual([
    2999, 2999, 3000, 0,
  ]);
});

test('a backup holds the last commit, keeps the permissions, and replaces only a store', () => {
  const path = scratchPath();
  const copy = `${path}.copy`;
  using db = open(path, { syncWindowMs: 60_000 });
  chmodSync(path, 0o600);
  db.backup(copy);
  fill(db, 0, 2000);
  db.collection('blobs', { values: 'bytes' }).put('big', new Uint8Array(MIB).fill(7));
  db.transaction((tx) => {
    tx.put('uncommitted', 1);
    db.backup(copy);
  });
  using restored = open(copy);
  expect([restored.count(), restored.collection('blobs').get('big').length]).toEqual([2000, MIB]);
  expect(statSync(copy).mode & 0o777).toBe(0o600);
  writeFileSync(`${path}.txt`, 'notes');
  expect([path, copy, `${path}.txt`].map((target) => errorCodeOf(() => db.backup(target)))).toEqual(
    ['INVALID_ARGUMENT', 'LOCKED', 'FOREIGN_FORMAT'],
  );
  expect(readFileSync(`${path}.txt`, 'utf8')).toBe('notes');
});

test('a reader beside a writer keeps its state, even across the writer’s restart', () => {
  const path = scratchPath();
  let writer = open(path, small);
  fill(writer, 0, 5000, () => 'old');
  const reader = open(path, { memoryBytes: 64 * KIB, readOnly: true });
  for (let round = 0; round < 3; round++) {
    fill(writer, 0, 5000);
    writer.compact();
    writer.close();
    writer = open(path, small);
  }
  expect([...reader.range()].filter(([, value]) => value === 'old')).toHaveLength(5000);
  expect(writer.stats().heldForReadersBytes).toBeGreaterThan(0);
  reader.close();
  writer.compact();
  expect(writer.stats().heldForReadersBytes).toBe(0);
  writer.close();
});

test('a reader that a later writer overtakes gets CONFLICT, never wrong data', () => {
  const path = scratchPath();
  const first = open(path, small);
  fill(first, 0, 9000);
  first.close();
  using reader = open(path, { memoryBytes: 64 * KIB, readOnly: true });
  using writer = open(path, small);
  fill(writer, 0, 9000, () => 'new');
  writer.compact();
  expect(errorCodeOf(() => reader.count())).toBe('CONFLICT');
});
