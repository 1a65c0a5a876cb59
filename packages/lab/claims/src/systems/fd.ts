import { KIB, MIB } from '@floatgate/core';
import { type Claim, once } from '../claim.js';
import { RandomEntries } from '../experiments/random-entries.js';

const PAPER = 'Li, He, Yang, Luo and Yi, "Tree Indexing on Solid State Drives", VLDB 2010';
const MTRON = 'ftl-block/nand-mtron';
const INTEL = 'ftl-page/nand-x25m';
const PAGE_BYTES = 2 * KIB;
const ENTRY_BYTES = 8;
const MIXED =
  'As many searches as inserts on 400,000 entries of 8 bytes, with 512 KiB of memory and a ' +
  'durable commit every 500 inserts';

/** The buffered trees run long enough to pay for deep merges. A B+-tree's cost is steady at once. */
function mixedUs(tree: string, device: string): number {
  const entries = new RandomEntries(`${tree}/${device}`, ENTRY_BYTES, {
    memoryBytes: 512 * KIB,
    capacityBytes: 64 * MIB,
    partOptions: {
      fd: { pageBytes: PAGE_BYTES },
      lsm: { bloomBitsPerKey: 0 },
      wal: { pageBytes: PAGE_BYTES },
    },
  }).load(400_000);
  const round = (): void => {
    entries.search(500);
    entries.commit(500);
  };
  // Random inserts age the tree first, as in the paper.
  entries.timeUs(tree === 'btree/wal' ? 4 : 20, () => entries.commit(500));
  return entries.timeUs(tree === 'btree/wal' ? 6 : 100, round).mean;
}

const fdOnMtronUs = once(() => mixedUs('fd', MTRON));

function worstInsertUs(deamortize: boolean): number {
  const entries = new RandomEntries(`fd/${INTEL}`, ENTRY_BYTES, {
    memoryBytes: 512 * KIB,
    capacityBytes: 64 * MIB,
    partOptions: { fd: { pageBytes: PAGE_BYTES, ratio: 10, deamortize } },
  }).load(400_000);
  return entries.timeUs(6000, () => entries.commit(10)).worst;
}

function mergeWritesOverBound(): number {
  const [ratio, runs, headBytes, inserts] = [16, 2, 16 * KIB, 300_000];
  const entries = new RandomEntries('fd/memory', ENTRY_BYTES, {
    partOptions: {
      volume: { pageBytes: PAGE_BYTES },
      fd: { pageBytes: PAGE_BYTES, ratio, headBytes },
    },
  });
  for (let done = 0; done < inserts; done += 100) entries.commit(100);
  // An entry is stored with two bytes of lengths and a slot of two.
  const perPage = PAGE_BYTES / (ENTRY_BYTES + 4);
  const pages = entries.rig.costs().host.bytesWrittenFor.data / PAGE_BYTES;
  return pages / inserts / ((runs * (ratio + 1)) / (perPage - ratio - 1));
}

export const fd: Claim[] = [
  {
    system: 'fd',
    source: `${PAPER}, Equation 9`,
    statement: 'pages that merges write for an insert, over the bound of (k + 1)/(f − k − 1) a run',
    workload: '300,000 random inserts of 8 bytes into two runs of 2 KiB pages, with k = 16',
    paper: 1,
    tolerance: 0,
    comparison: 'at-most',
    measure: mergeWritesOverBound,
  },
  {
    system: 'fd',
    source: `${PAPER}, Figure 7(b)`,
    statement: 'the slowest write without deamortizing over that with it',
    workload: '6,000 commits of 10 inserts on 400,000 entries of 8 bytes, on the Intel SSD',
    paper: 80,
    tolerance: 0.2,
    comparison: 'at-least',
    breakEven: 1,
    explanation:
      'The gain grows with the largest merge, and our tree holds 5 MB. Its slowest deamortized ' +
      'write is the one that ends a merge and publishes the manifest, which takes about 6 ms. ' +
      'The paper has no such step.',
    measure: () => worstInsertUs(false) / worstInsertUs(true),
  },
  {
    system: 'fd',
    source: `${PAPER}, Figure 10`,
    statement: 'time of a B+-tree over that of the FD-tree, on the block-mapped Mtron SSD',
    workload: MIXED,
    paper: 24.2,
    tolerance: 0.3,
    breakEven: 1,
    explanation:
      "The paper's B+-tree writes one page at a time. Ours writes a checkpoint's pages as one " +
      'batch, so neighbours share a block copy and eight dies copy at once. An insert then costs ' +
      "it about a quarter of the drive's random write.",
    measure: () => mixedUs('btree/wal', MTRON) / fdOnMtronUs(),
  },
  {
    system: 'fd',
    source: `${PAPER}, Figure 10`,
    statement: 'time of a B+-tree over that of the FD-tree, on the page-mapped Intel SSD',
    workload: MIXED,
    paper: 3.3,
    tolerance: 0.3,
    breakEven: 1,
    explanation:
      'Our B+-tree batches the reads and writes of a commit over ten channels, so even with its ' +
      "log an insert costs it under half of one random write. The paper's issues them singly. " +
      "Searches, which are most of the FD-tree's time, gain nothing from batching here.",
    measure: () => mixedUs('btree/wal', INTEL) / mixedUs('fd', INTEL),
  },
  {
    system: 'fd',
    source: `${PAPER}, Figure 10`,
    statement:
      'time of an LSM-tree without Bloom filters over that of the FD-tree, on the Mtron SSD',
    workload: MIXED,
    paper: 1.8,
    tolerance: 0.3,
    breakEven: 1,
    measure: () => mixedUs('lsm', MTRON) / fdOnMtronUs(),
  },
];
