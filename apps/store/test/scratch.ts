import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** The path of a store in a new folder, which goes when the test ends. */
export function scratchPath() {
  const folder = mkdtempSync(join(tmpdir(), 'floatgate-store-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return join(folder, 'test.db');
}

export const keyOf = (id) => `key ${String(id).padStart(6, '0')}`;

/** Puts the ids from `first` up to `end`, a thousand to a transaction. */
export function fill(db, first, end, textOf = (id) => `${id} `.repeat(20)) {
  for (let start = first; start < end; start += 1000) {
    db.transaction((tx) => {
      for (let id = start; id < Math.min(end, start + 1000); id++) tx.put(keyOf(id), textOf(id));
    });
  }
}
