import { KIB } from '@floatgate/core';
import type { Claim } from '../claim.js';
import { SmallTable, type TransactionCost } from '../experiments/small-transactions.js';

const PAPER =
  'Kim, Nam, Park and Won, "Resolving Journaling of Journal Anomaly in Android I/O: Multi-Version B-tree with Lazy Split", FAST 2014';
const INSERTS = '1,000 random-key inserts of 128 bytes into an empty table, one a transaction';

function insertCost(table: SmallTable): TransactionCost {
  return table.costOf(1000, () => table.insert());
}

function pagesPerChange(): number {
  const table = new SmallTable('ls-mvbt').preload(2000);
  return table.costOf(1000, (_, number) => (number % 2 === 0 ? table.insert() : table.delete()))
    .pages;
}

/** The mean over the inserts that split exactly one node. */
function pagesPerSplit(lazySplit: boolean): number {
  const table = new SmallTable('ls-mvbt', { lazySplit }).preload(100);
  const costs: number[] = [];
  for (let count = 0; count < 1000; count++) {
    const splits = table.counter('splits');
    const { pages } = table.costOf(1, () => table.insert());
    if (table.counter('splits') === splits + 1) costs.push(pages);
  }
  return costs.reduce((total, pages) => total + pages, 0) / costs.length;
}

export const lsMvbt: Claim[] = [
  {
    system: 'ls-mvbt',
    source: `${PAPER}, Figure 6(b)`,
    statement: 'pages written for an insert or a delete',
    workload:
      '1,000 random inserts and deletes in turn, on 2,000 records of 128 bytes in 4 KiB nodes',
    paper: 1,
    tolerance: 0.2,
    measure: pagesPerChange,
  },
  {
    system: 'ls-mvbt',
    source: `${PAPER}, section 4.2`,
    statement: 'pages written by a plain multi-version split over those by a lazy split',
    workload: 'The leaf splits among 1,000 random-key inserts of 128 bytes, in 4 KiB nodes',
    paper: 4 / 3,
    tolerance: 0.05,
    breakEven: 1,
    measure: () => pagesPerSplit(false) / pagesPerSplit(true),
  },
  {
    system: 'ls-mvbt',
    source: `${PAPER}, Figure 11(b)`,
    statement: 'pages written for an insert, with no redistribution and a header page',
    workload: `${INSERTS}, in 1 KiB nodes`,
    paper: 2.4,
    tolerance: 0.15,
    measure: () =>
      insertCost(new SmallTable('ls-mvbt', { pageBytes: KIB, embedMark: false })).pages,
  },
  {
    system: 'ls-mvbt',
    source: `${PAPER}, Figure 11(b)`,
    statement: 'pages written for an insert, with no redistribution and embedded metadata',
    workload: `${INSERTS}, in 1 KiB nodes`,
    paper: 2,
    tolerance: 0,
    comparison: 'at-most',
    measure: () => insertCost(new SmallTable('ls-mvbt', { pageBytes: KIB })).pages,
  },
  {
    system: 'ls-mvbt',
    source: `${PAPER}, Figure 8`,
    statement: "bytes written by WAL over those by LS-MVBT, without the file system's journal",
    workload: `${INSERTS}, in 4 KiB nodes`,
    paper: (9.764 + 0.9) / 4.9,
    tolerance: 0.2,
    breakEven: 1,
    explanation:
      "SQLite's log takes two blocks for each page, because its frame header breaks alignment. " +
      'Our WAL keeps frames aligned and logs one page for an insert, as many as LS-MVBT writes.',
    measure: () =>
      insertCost(new SmallTable('wal')).bytes / insertCost(new SmallTable('ls-mvbt')).bytes,
  },
];
