import { KIB, Random } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { openWal } from '@floatgate/recovery-wal';
import { checkPowerCuts, effort, textIndexWorkload } from '@floatgate/testkit';
import { type Mfis, type MfisOptions, openMfis } from '@floatgate/text-mfis';
import { describe, expect, test } from 'vitest';
import { drawChanges, drawQuery, FIELDS, NaiveIndex, spell } from './naive.js';

const VARIANTS: MfisOptions[] = [
  { policy: 'mfis' },
  { policy: 'mfis', postings: 'fixed', packShortLists: false },
  { policy: 'in-place' },
  { policy: 'immediate-merge' },
  { policy: 'geometric', postings: 'fixed', packShortLists: false },
  { policy: 'no-merge' },
];
const ALL = { limit: Number.POSITIVE_INFINITY };

const openPages = (device = createMemoryDevice()) =>
  openWal(device, { pageBytes: KIB, memoryBytes: 128 * KIB, checkpointPages: 100 });

function expectSameAnswers(index: Mfis, naive: NaiveIndex, random: Random, hasPhrases: boolean) {
  expect(index.size).toBe(naive.documents.size);
  for (let left = 6; left > 0; left--) {
    const tree = drawQuery(random, hasPhrases);
    const weights = random.chance(0.3) ? { title: 2.5, tags: 0 } : {};
    const expected = naive.scores(tree, weights);
    const hits = index.search(spell(tree), { ...ALL, weights });
    expect(hits.map(({ id }) => id).sort(), spell(tree)).toEqual([...expected.keys()].sort());
    const wrong = hits.filter(
      ({ id, score }, rank) =>
        !(Math.abs(score - Number(expected.get(id))) < 1e-9) || score > hits[rank - 1]?.score,
    );
    expect(wrong, spell(tree)).toEqual([]);
    expect(index.search(spell(tree), { limit: 3, weights })).toEqual(hits.slice(0, 3));
  }
}

describe.each(effort([VARIANTS[0], VARIANTS[4]], VARIANTS))('%j', (variant) => {
  const options = { ...variant, fields: FIELDS, memoryBytes: 48 * KIB };
  const hasPhrases = variant.postings !== 'fixed';

  test("answers equal a naive scorer's through changes, flushes, compaction and reopening", () => {
    const random = new Random(7);
    const naive = new NaiveIndex();
    let device = createMemoryDevice();
    let index = openMfis(openPages(device), options);
    for (let step = 0; step < effort(11, 80); step++) {
      const changes = drawChanges(random, random.pick([1, 3, 10, 60]), 150);
      index.write(changes);
      naive.write(changes);
      if (step % 11 === 10) index.compact();
      if (step % 4 === 3) {
        device = createMemoryDevice({ image: device.image() });
        index = openMfis(openPages(device), { memoryBytes: options.memoryBytes });
      }
      expectSameAnswers(index, naive, random, hasPhrases);
    }
  });

  test("after replacements and compaction, answers are a fresh index's and the space is back", () => {
    const random = new Random(3);
    const [usedPages, freshPages] = [openPages(), openPages()];
    const [used, fresh] = [usedPages, freshPages].map((pages) => openMfis(pages, options));
    const changes = drawChanges(random, effort(200, 1500), 40);
    used.write(changes);
    used.compact();
    fresh.write(changes.filter(({ id }, at) => changes.findLastIndex((c) => c.id === id) === at));
    fresh.compact();
    expect(used.stats()).toEqual(fresh.stats());
    for (let left = 20; left > 0; left--) {
      const query = spell(drawQuery(random, hasPhrases));
      expect(used.search(query, ALL)).toEqual(fresh.search(query, ALL));
    }
    expect(usedPages.counters.pagesInUse).toBeLessThan(2 * freshPages.counters.pagesInUse);

    used.write(changes.map(({ id }) => ({ id, document: null })));
    used.compact();
    expect(used.search('w*')).toEqual([]);
    expect(usedPages.counters.pagesInUse).toBe(3);
  });
});

const CUT_RUNS = [
  ['mfis', effort(100, 1000), 'blocksRewritten'],
  ['geometric', 300, 'merges'],
] as const;

test.each(CUT_RUNS.slice(0, effort(1, 2)))(
  '%s shows a whole write or none of it after %i power cuts',
  (policy, cuts, work) => {
    const subject = {
      medium: createMemoryDevice,
      mount: (device) => openMfis(openPages(device), { policy, memoryBytes: 16 * KIB }),
    };
    const reach = ['flushes', 'blocksAppended', 'logPagesWritten', 'listsCompacted', work];
    checkPowerCuts(subject, textIndexWorkload(), {
      cuts,
      reach,
      warmUpSteps: 20,
      roundOperations: 40,
    });
  },
);
