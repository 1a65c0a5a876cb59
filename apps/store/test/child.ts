// The other process in processes.test.ts: `child.ts ROLE PATH`.
import { writeSync } from 'node:fs';
import { KIB, MIB } from '@floatgate/core';
import { open } from '@floatgate/store';

const [role, path] = process.argv.slice(2);
const say = (line) => writeSync(1, `${line}\n`);

const ROLES = {
  /** Commit n sets `count` and one of 300 slots to n, so any state shows whether it is whole. */
  write() {
    say('starting');
    const db = open(path, { memoryBytes: 128 * KIB });
    for (let count = (db.get('count') ?? 0) + 1; ; count++) {
      db.transaction((tx) => {
        tx.put('count', count);
        tx.put(`slot ${count % 300}`, [count, 'x'.repeat(count % 50 ? 900 : 40_000)]);
      });
      say(count);
      if (count % 40 === 0) db.compact();
    }
  },
  exit() {
    open(path, { syncWindowMs: 60_000 }).put('pending', 1);
    process.exit(0);
  },
  large() {
    const textOf = (id) => `${id} `.padEnd(id % 2 ? MIB : 3000, String(id % 10));
    const count = Math.ceil((2 * Number(process.argv[4])) / MIB);
    let db = open(path, { values: 'utf8' });
    for (let id = 0; id < count; id++) db.put(String(id), textOf(id));
    db.close();
    db = open(path);
    let totalBytes = 0;
    for (const [key, value] of db.range())
      if (value === textOf(Number(key))) totalBytes += value.length;
    say(totalBytes);
  },
};

ROLES[role]();
