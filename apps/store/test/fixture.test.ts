import { readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { check, open } from '@floatgate/store';
import { expect, test } from 'vitest';
import { keyOf, scratchPath } from './scratch.js';

/** What fixtures/version-1.db.gz holds: tables of two ages, a large value, and a log. Never change it. */
const FIXTURE = {
  records: Array.from({ length: 600 }, (_, id) => [
    keyOf(id),
    { id, age: id % 3 ? 'old' : 'new' },
  ]).filter((_, id) => id % 7 > 0),
  events: [
    [[-1.5, 'ü'], 'first'],
    [[2, null, true], 'second'],
    [[new Date(0), 5n, Uint8Array.of(0, 1)], 'third'],
  ],
  blob: Uint8Array.from({ length: 40_000 }, (_, at) => at % 251),
};

test('a store in format version 1 opens whole, and takes more writes', () => {
  const path = scratchPath();
  writeFileSync(
    path,
    gunzipSync(readFileSync(new URL('fixtures/version-1.db.gz', import.meta.url))),
  );
  using db = open(path);
  for (const change of [() => {}, () => db.compact()]) {
    change();
    expect([...db.range()]).toEqual(FIXTURE.records);
    expect([...db.collection('events').range()]).toEqual(FIXTURE.events);
    expect([...db.collection('blobs').range()]).toEqual([[Uint8Array.of(0, 255), FIXTURE.blob]]);
  }
  db.put('later', 1);
  expect(check(path)).toMatchObject({ ok: true, records: FIXTURE.records.length + 5 });
});
