import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { KIB } from '@floatgate/core';
import { check, open } from '@floatgate/store';
import { errorCodeOf } from '@floatgate/testkit';
import { expect, onTestFinished, test } from 'vitest';
import { fill, keyOf, scratchPath } from './scratch.js';

/** Makes a system call fail with `code` whenever `fails` says so, for the rest of the test. */
function sabotage(name, code, fails) {
  const original = fs[name];
  fs[name] = (...args) => {
    if (fails(...args)) throw Object.assign(new Error(code), { code });
    return original(...args);
  };
  syncBuiltinESMExports();
  onTestFinished(() => {
    fs[name] = original;
    syncBuiltinESMExports();
  });
}

test('on a full disk a commit fails cleanly, reads go on, and writes resume with room', () => {
  const path = scratchPath();
  let roomBytes = 0;
  sabotage('writeSync', 'ENOSPC', (_fd, _data, _start, length, at) => at + length > roomBytes);
  sabotage(
    'writevSync',
    'ENOSPC',
    (_fd, parts, at) => at + Buffer.concat(parts).length > roomBytes,
  );
  expect([errorCodeOf(() => open(path)), fs.existsSync(path)]).toEqual(['DEVICE_FULL', false]);
  roomBytes = 64 * KIB;
  using db = open(path, { memoryBytes: 256 * KIB });
  let stored = 0;
  const fillUp = () => {
    for (; ; stored += 50) fill(db, stored, stored + 50);
  };
  for (let round = 0; round < 25; round++) {
    roomBytes += 61 * KIB;
    expect(errorCodeOf(fillUp)).toBe('DEVICE_FULL');
    expect([db.count(), db.has(keyOf(stored))]).toEqual([stored, false]);
  }
  expect(stored).toBeGreaterThan(3000);
  db.close();
  expect(check(path)).toMatchObject({ ok: true, records: stored });
});

test('a failed sync is never retried: the store refuses until it is reopened', () => {
  const path = scratchPath();
  const db = open(path);
  db.put('acknowledged', 1);
  let attempts = 0;
  sabotage('fdatasyncSync', 'EIO', () => ++attempts === 1);
  const codes = [1, 2].map((value) => errorCodeOf(() => db.put('doubtful', value)));
  db.close();
  expect([...codes, attempts]).toEqual(['IO_FAILED', 'IO_FAILED', 1]);
  using again = open(path);
  expect(again.get('acknowledged')).toBe(1);
  again.put('doubtful', 3);
});
