import { type Counters, type Flash, KIB, MIB } from '@floatgate/core';
import { openBlockFtl } from '@floatgate/ftl-block';
import { openPageFtl } from '@floatgate/ftl-page';
import { createNand, k9wag } from '@floatgate/nand';
import { openIpl } from '@floatgate/recovery-ipl';
import { type Claim, once } from '../claim.js';
import { TpccPages, type TpccStore } from '../experiments/tpcc-pages.js';
import { WriteBackServer } from '../experiments/write-back-server.js';

const PAPER =
  'Lee and Moon, "Design of Flash-Based DBMS: An In-Page Logging Approach", SIGMOD 2007';
const WORKLOAD =
  '1,000 TPC-C transactions on 30 MB of 8 KiB pages after 500 to warm up, with 1.2 MB of memory ' +
  "(the paper's 4%) on 44 MB of the paper's chip; the baseline writes back on eviction, and logs nothing.";

const MEMORY_BYTES = 1200 * KIB;

interface Run {
  /** Simulated time in programs, erases and the reads that merges and collections make. */
  readonly writeTimeUs: number;
  since(counter: string): number;
}

function measure(open: (chip: Flash) => TpccStore & { readonly counters: Counters }): Run {
  const chip = createNand({ preset: k9wag, capacityBytes: 44 * MIB });
  const read = chip.read.bind(chip);
  let readUs = 0;
  chip.read = (transfers, purpose) => {
    const startUs = chip.clock.nowUs;
    read(transfers, purpose);
    if (purpose !== 'gc') readUs += chip.clock.nowUs - startUs;
  };
  const store = open(chip);
  const workload = new TpccPages(store, 40).load();
  const tally = (): Record<string, number> => ({
    ...store.counters,
    writeUs: chip.clock.nowUs - readUs,
  });
  workload.run(500);
  const before = tally();
  workload.run(1000);
  const after = tally();
  const since = (counter: string): number => after[counter] - before[counter];
  return { writeTimeUs: since('writeUs'), since };
}

const pageMapped = once(() =>
  measure((chip) => new WriteBackServer(openPageFtl(chip), MEMORY_BYTES)),
);
const blockMapped = once(() =>
  measure((chip) => new WriteBackServer(openBlockFtl(chip), MEMORY_BYTES)),
);
const inPage = (forceAtCommit: boolean): (() => Run) =>
  once(() => measure((chip) => openIpl(chip, { memoryBytes: MEMORY_BYTES, forceAtCommit })));

const paperModel = inPage(false);
const durable = inPage(true);

/** The paper never runs its baseline. It takes a share α of the page writes to cost a 20 ms merge. */
const estimatedUs = (alpha: number): number => alpha * pageMapped().since('pageWrites') * 20_000;

const common = { system: 'ipl', workload: WORKLOAD, breakEven: 1 };
const tenfold = {
  ...common,
  source: `${PAPER}, Fig. 7(c)`,
  paper: 10,
  comparison: 'at-least',
  tolerance: 0.3,
} as const;

export const ipl: Claim[] = [
  {
    ...tenfold,
    statement:
      "The paper's estimate of conventional write time at α = 0.5, over IPL's in its model",
    explanation:
      "The paper's own Tables 4 and 5 give only 7 to 10 at this α. Each transaction here also adds " +
      'to a few hot pages, whose sectors fill and force merges while the baseline keeps them cached.',
    measure: () => estimatedUs(0.5) / paperModel().writeTimeUs,
  },
  {
    ...tenfold,
    statement:
      "The paper's estimate of conventional write time at α = 0.9, over IPL's in its model",
    measure: () => estimatedUs(0.9) / paperModel().writeTimeUs,
  },
  {
    ...tenfold,
    statement: "Write time on a block-mapped FTL over IPL's, when IPL also makes commits durable",
    measure: () => blockMapped().writeTimeUs / durable().writeTimeUs,
  },
  {
    ...tenfold,
    statement: "Write time on a page-mapped FTL over IPL's, in the paper's model",
    explanation:
      'The paper assumes that most page writes copy and erase a whole block. A page-mapped FTL ' +
      'writes out of place and collects blocks that are mostly dead, so little is left to save.',
    measure: () => pageMapped().writeTimeUs / paperModel().writeTimeUs,
  },
  {
    ...common,
    source: `${PAPER}, Table 5`,
    statement: 'Sector writes for each log record (0.59 to 0.76 in the paper)',
    paper: 0.675,
    tolerance: 0.15,
    measure: () => paperModel().since('sectorWrites') / paperModel().since('records'),
  },
];
