import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { createMemoryDevice } from '../../packages/devices/device-memory/src/index.js';
import { openWal } from '../../packages/recovery/recovery-wal/src/index.js';
import { openMfis } from '../../packages/text/text-mfis/src/index.js';

const root = fileURLToPath(new URL('../..', import.meta.url));
const data = resolve(root, process.env.FLOATGATE_DATA ?? '../shared/data');
const read = (name: string) => readFileSync(resolve(data, 'text', name), 'utf8');

/** SQLite FTS5 with the Porter stemmer, by the same method. */
const FTS5_MEAN_AVERAGE_PRECISION = 0.294;

/** The text after each record's first `.W`. A record's number is its place in the file, from 1. */
const textsIn = (name: string) =>
  read(name)
    .split(/^\.I .*$/m)
    .slice(1)
    .map((record) =>
      record
        .split(/^\.W\s*$/m)
        .slice(1)
        .join(' '),
    );

it('ranks Cranfield at least as well as FTS5', () => {
  const abstracts = textsIn('cran.all.1400');
  const queries = textsIn('cran.qry');
  expect([abstracts.length, queries.length]).toEqual([1400, 225]);
  const relevant = queries.map(() => new Set<string>());
  for (const line of read('cranqrel').trim().split('\n')) {
    const [query, id, grade] = line.trim().split(/\s+/);
    if (Number(grade) >= 1) relevant[Number(query) - 1].add(id);
  }

  // Little memory, so that the answers come from many flushes and from the in-memory index.
  const index = openMfis(openWal(createMemoryDevice()), { memoryBytes: 512 * 1024 });
  for (const [at, text] of abstracts.entries()) index.add(String(at + 1), text);
  expect(index.counters.flushes).toBeGreaterThan(1);

  const precisions = queries.map((query, at) => {
    const ranks = index
      .search(query, { limit: 1000 })
      .flatMap(({ id }, rank) => (relevant[at].has(id) ? [rank + 1] : []));
    return ranks.reduce((sum, rank, found) => sum + (found + 1) / rank, 0) / relevant[at].size;
  });
  const mean = precisions.reduce((sum, precision) => sum + precision) / queries.length;
  console.log(`Mean average precision: ${mean.toFixed(4)}`);
  expect(mean).toBeGreaterThanOrEqual(FTS5_MEAN_AVERAGE_PRECISION);
});
