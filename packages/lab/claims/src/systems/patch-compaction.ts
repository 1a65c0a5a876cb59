import type { Claim } from '../claim.js';
import { percentSavedByPatching, socialGraph } from '../experiments/patched-tables.js';
import { orderEntry } from '../experiments/transactional-flash.js';

const SAVING = {
  system: 'patch-compaction',
  source:
    'Lee, Shin, Choi, Roh and Park, "MV-FTL: An FTL that Provides Page-Level Multi-Version ' +
    'Management", IEEE TKDE, Table 5',
  tolerance: 0.3,
  breakEven: 0,
};
const TREES = ' Both trees are leveled, with 4 MiB of memory and tables of 256 KiB, on MV-FTL.';

export const patchCompaction: Claim[] = [
  {
    ...SAVING,
    statement: 'percentage of bytes written that Patch Compaction saves on TPC-C',
    workload: `The writes of 4,000 transactions in TPC-C's mix, on a fifth of a warehouse.${TREES}`,
    paper: 17.3,
    measure: () => percentSavedByPatching(orderEntry),
  },
  {
    ...SAVING,
    statement: 'percentage of bytes written that Patch Compaction saves on LinkBench',
    workload: `80,000 changes to the links of 20,000 nodes of skewed popularity.${TREES}`,
    paper: 40.42,
    explanation:
      'A block holds about 45 links and a level is a tenth of the next, so a compaction brings ' +
      'several changes to the average block. Popular nodes are absorbed by the upper levels, and ' +
      'what comes down is scattered, so few blocks stay clean. Uniform keys save as little. We ' +
      'patch whole blocks and count the log too; the paper gives neither its unit nor its sizes.',
    measure: () => percentSavedByPatching(() => socialGraph(true)),
  },
];
