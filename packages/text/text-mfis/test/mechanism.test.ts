import { KIB, MIB, type PageId, type PageStore, readUint32 } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { openPageFtl } from '@floatgate/ftl-page';
import { createNand, slc } from '@floatgate/nand';
import { openWal } from '@floatgate/recovery-wal';
import { type MfisOptions, openMfis } from '@floatgate/text-mfis';
import { expect, test } from 'vitest';

const PAPER = { postings: 'fixed', packShortLists: false } as const;
const range = (length: number) => Array.from({ length }, (_, index) => index);
const terms = (count: number) =>
  range(count)
    .map((term) => `t${term}`)
    .join(' ');
const documents = (first: number, count: number, document: string) =>
  range(count).map((index) => ({ id: `d${first + index}`, document }));

/** Records what the index asks of the store, so that no check rests on its own counters. */
function watched(pages: PageStore) {
  const seen = { batches: [] as PageId[][], touched: new Set<PageId>(), edited: new Set<PageId>() };
  const spy = (target) => {
    const [read, readMany] = [target.read.bind(target), target.readMany.bind(target)];
    target.read = (id) => {
      seen.touched.add(id);
      return read(id);
    };
    target.readMany = (ids) => {
      seen.batches.push([...ids]);
      for (const id of ids) seen.touched.add(id);
      return readMany(ids);
    };
    return target;
  };
  const begin = pages.begin.bind(pages);
  spy(pages).begin = () => {
    const transaction = spy(begin());
    const edit = transaction.edit.bind(transaction);
    transaction.edit = (id) => {
      seen.edited.add(id);
      return edit(id);
    };
    return transaction;
  };
  return (action: () => unknown) => {
    Object.assign(seen, { batches: [], touched: new Set(), edited: new Set() });
    action();
    return { ...seen };
  };
}

function setUp(options: MfisOptions, pageBytes = KIB) {
  const pages = openWal(createMemoryDevice(), { pageBytes });
  const during = watched(pages);
  const index = openMfis(pages, options);
  /** For a list of two blocks or more, since a lookup's batches have one page each. */
  const blocksOf = (query: string) => {
    const before = index.counters.queryBlocksRead;
    const { batches } = during(() => index.search(query, { limit: 1 }));
    const count = index.counters.queryBlocksRead - before;
    return batches.find(({ length }) => length === count);
  };
  const flush = (changes) => during(() => index.write(changes, { flush: true }));
  return { pages, index, blocksOf, flush };
}

test('a flush reads the last block of each updated term, in batches, and no other block', () => {
  const { index, blocksOf, flush } = setUp({ ...PAPER, batchBlocks: 8 });
  flush(documents(0, 130, terms(30)));
  const before = range(30).map((term) => blocksOf(`t${term}`));
  expect(before.map(({ length }) => length)).toEqual(range(30).map(() => 2));

  const { batches, touched, edited } = flush(documents(130, 1, `${terms(20)} brand new`));
  const isBlock = (id: PageId) => before.flat().includes(id);
  const lastBlocks = before
    .slice(0, 20)
    .map(([, last]) => last)
    .sort();
  const scans = batches.filter((ids) => ids.some(isBlock));
  expect(scans.map(({ length }) => length)).toEqual([8, 8, 4]);
  for (const ids of [scans.flat(), [...touched], [...edited]])
    expect(ids.filter(isBlock).sort()).toEqual(lastBlocks);
  expect(index.counters).toMatchObject({ blocksRead: 20, readBatches: 3, blocksRewritten: 20 });
  expect(range(30).map((term) => blocksOf(`t${term}`))).toEqual(before);
});

test("a block holds one term's postings in order; new ones are adjacent, and a full one is left alone", () => {
  const { pages, index, blocksOf, flush } = setUp(PAPER, 8 * KIB);
  flush(documents(0, 2 * 1021, 'one two two'));
  const full = blocksOf('two');
  const postings = full.flatMap((id) =>
    range(1021).map((at) => [
      readUint32(pages.read(id), 8 * at),
      readUint32(pages.read(id), 8 * at + 4),
    ]),
  );
  expect(postings).toEqual(range(2 * 1021).map((document) => [document, 2]));

  const highest = pages.counters.pagesInUse;
  const { touched, edited } = flush(documents(5000, 2100, 'two'));
  expect(full.filter((id) => touched.has(id) || edited.has(id))).toEqual([]);
  expect(blocksOf('two')).toEqual([...full, highest + 1, highest + 2, highest + 3]);
  expect(index.counters.blocksRead).toBe(0);
});

test('a query reads the chunks of all its terms in one batch, and the baseline one by one', () => {
  const batchesUnder = (policy) => {
    const { index, flush } = setUp({ ...PAPER, policy });
    for (const round of range(20)) flush(documents(125 * round, 125, 'one two'));
    expect(index.search('one AND two', { limit: 5000 })).toHaveLength(2500);
    expect(index.counters.queryBlocksRead).toBe(40);
    return index.counters.queryReadBatches;
  };
  expect(['mfis', 'in-place'].map(batchesUnder)).toEqual([1, 40]);
});

test('a threshold of 1 gives the same answers and block counts, in more simulated time', () => {
  const [single, batched] = [1, 64].map((batchBlocks) => {
    const chip = createNand({ preset: slc, capacityBytes: 32 * MIB });
    const device = openPageFtl(chip);
    const open = () => openMfis(openWal(device, { pageBytes: 2 * KIB }), { ...PAPER, batchBlocks });
    open().write(documents(0, 3, terms(200)), { flush: true });
    const index = open();
    const startUs = chip.clock.nowUs;
    index.write(documents(3, 2, terms(220)), { flush: true });
    const us = chip.clock.nowUs - startUs;
    return { us, hits: index.search('t7 t210'), counters: { ...index.counters, readBatches: 0 } };
  });
  expect({ ...single, us: 0 }).toEqual({ ...batched, us: 0 });
  expect(single.counters.blocksRead).toBe(200);
  expect(single.us).toBeGreaterThan(1.2 * batched.us);
});

test.each([
  ['immediate-merge', [1, 1, 1, 1, 1, 1, 1, 1, 1], 45],
  // Digits that are not zero, as the flushes are counted in base 3.
  ['geometric', [1, 1, 1, 2, 2, 1, 2, 2, 1], 27],
  ['no-merge', [1, 2, 3, 4, 5, 6, 7, 8, 9], 9],
])('%s keeps %j partitions, and writes %i blocks for nine', (policy, partitions, blocks) => {
  const { index, flush } = setUp({ ...PAPER, policy });
  const found = range(9).map((round) => {
    flush(documents(125 * round, 125, 'word'));
    return index.stats().partitions;
  });
  expect(found).toEqual(partitions);
  expect(index.counters.blocksAppended).toBe(blocks);
});

test('short lists share pages by default', () => {
  const [packed, apart] = [{}, { packShortLists: false }].map((options) => {
    const { pages, flush } = setUp(options);
    flush(documents(0, 2, terms(500)));
    return pages.counters.pagesInUse;
  });
  expect(apart).toBeGreaterThan(500);
  expect(packed).toBeLessThan(25);
});

test('a small write costs one page, and memory that fills is flushed', () => {
  const pages = openWal(createMemoryDevice());
  const during = watched(pages);
  const index = openMfis(pages, { memoryBytes: 64 * KIB });
  index.add('first', terms(50));
  expect(during(() => index.add('second', terms(50))).edited.size).toBe(1);
  expect(index.counters.flushes).toBe(0);
  for (const number of range(300)) index.add(`d${number}`, `${terms(50)} own${number}`);
  expect(index.counters.flushes).toBeGreaterThan(0);
  expect(index.search('t3', { limit: 1000 })).toHaveLength(302);
});

test('compaction rewrites a list of many chunks', () => {
  const { pages, index, flush } = setUp(PAPER);
  for (const round of range(20)) flush(documents(125 * round, 125, 'one two'));
  index.write(range(2400).map((number) => ({ id: `d${number}`, document: null })));
  index.compact();
  expect(index.search('one', { limit: 5000 })).toHaveLength(100);
  index.write(range(2500).map((number) => ({ id: `d${number}`, document: null })));
  index.compact();
  expect(pages.counters.pagesInUse).toBe(3);
});
