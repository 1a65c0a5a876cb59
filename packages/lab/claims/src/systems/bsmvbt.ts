import { KIB } from '@floatgate/core';
import type { Claim } from '../claim.js';
import { RandomEntries } from '../experiments/random-entries.js';

const PAPER =
  'Choi, Shin, Lee, Park and Park, "Optimization of a Multiversion Index on SSDs to improve System Performance", IEEE SMC 2016';
const SETTING = 'entries of 24 bytes in 4 KiB pages, with 512 KiB of memory, on a page-mapped SSD';
/** Of a 24-byte entry, the trees themselves add a birth and a death of six bytes each. */
const PAYLOAD_BYTES = 12;

interface Workload {
  readonly transactions: number;
  readonly deletes?: number;
  readonly headBytes?: number;
}

function timeUs(tree: string, { transactions, deletes = 0, headBytes }: Workload): number {
  const entries = new RandomEntries(`${tree}/ftl-page/nand-vector`, PAYLOAD_BYTES, {
    memoryBytes: 512 * KIB,
    partOptions: { bsmvbt: { headBytes } },
  });
  // The first transaction formats the device, and leaves something to delete.
  entries.commit(1000);
  return entries.timeUs(transactions, () => entries.commit(1000 - deletes, deletes)).mean;
}

const speedup = (workload: Workload): number =>
  timeUs('mvbt/wal', workload) / timeUs('bsmvbt', workload);

export const bsmvbt: Claim[] = [
  {
    system: 'bsmvbt',
    source: `${PAPER}, Figure 6`,
    statement: "time of the multiversion B-tree over the BSMVBT's, for inserts",
    workload: `10 transactions of 1,000 random inserts: ${SETTING}`,
    paper: 1.2,
    tolerance: 0.1,
    breakEven: 1,
    explanation:
      'The BSMVBT writes about 40% fewer bytes, but in many small requests, and each merge ends ' +
      'with three flushes for the manifest. The baseline appends a commit to its log in one ' +
      'request over all channels, and this run ends before its first checkpoint.',
    measure: () => speedup({ transactions: 10 }),
  },
  {
    system: 'bsmvbt',
    source: `${PAPER}, Figure 6`,
    statement: 'the same, for a tree that outgrows memory',
    workload: `100 transactions of 1,000 random inserts: ${SETTING}`,
    paper: 1.1,
    tolerance: 0,
    comparison: 'at-least',
    breakEven: 1,
    measure: () => speedup({ transactions: 100 }),
  },
  {
    system: 'bsmvbt',
    source: `${PAPER}, Figure 7`,
    statement: "time of the multiversion B-tree over the BSMVBT's, with deletes mixed in",
    workload: `10 transactions of 700 inserts and 300 deletes: ${SETTING}`,
    paper: 1,
    tolerance: 0,
    comparison: 'at-least',
    measure: () => speedup({ transactions: 10, deletes: 300 }),
  },
  {
    system: 'bsmvbt',
    source: `${PAPER}, Figure 8`,
    statement: 'time with a head of 8 pages over that with one of 32',
    workload: `10 transactions of 1,000 random inserts: ${SETTING}`,
    paper: 1,
    tolerance: 0,
    comparison: 'at-least',
    measure: () =>
      timeUs('bsmvbt', { transactions: 10, headBytes: 32 * KIB }) /
      timeUs('bsmvbt', { transactions: 10, headBytes: 128 * KIB }),
  },
];
