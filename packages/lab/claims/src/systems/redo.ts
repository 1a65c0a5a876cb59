import { type BlockDevice, KIB, MIB } from '@floatgate/core';
import { openPageFtl } from '@floatgate/ftl-page';
import { createNand, mlc } from '@floatgate/nand';
import { openRedo } from '@floatgate/recovery-redo';
import { type Claim, once } from '../claim.js';
import { TPCC_PAGE_BYTES, TpccPages, type TpccStore } from '../experiments/tpcc-pages.js';
import { WriteBackServer } from '../experiments/write-back-server.js';

const PAPER =
  'Jeong, Lim, Lee and Kim, "A Flash-Aware Buffering Scheme with the On-the-Fly Redo for Efficient ' +
  'Data Management in Flash Storage"';
const WORKLOAD =
  '2,500 TPC-C transactions on 30 MB of 8 KiB pages after 1,500 to warm up, with 1.2 MB of memory ' +
  "(the paper's 4%), 2 KiB log pages and a page-mapped MLC SSD; the baseline writes back on eviction.";

const MEMORY_BYTES = 1200 * KIB;
const LOG_PAGE_BYTES = 2 * KIB;

interface Cost {
  readonly dataWrites: number;
  /** Data, log and metadata, each in pages of its own size, as the paper counts them. */
  readonly pageWrites: number;
  readonly pageReads: number;
  readonly timeUs: number;
}

function measure(open: (device: BlockDevice, clock: { nowUs: number }) => TpccStore): Cost {
  const chip = createNand({ preset: mlc, pageBytes: TPCC_PAGE_BYTES, capacityBytes: 128 * MIB });
  const device = openPageFtl(chip);
  const workload = new TpccPages(open(device, chip.clock), 40).load();
  workload.run(1500);
  const before = device.io.snapshot();
  const startUs = chip.clock.nowUs;
  workload.run(2500);
  const { bytesWrittenFor: written, bytesRead } = device.io.since(before);
  const dataWrites = written.data / TPCC_PAGE_BYTES;
  return {
    dataWrites,
    pageWrites: dataWrites + (written.log + written.metadata) / LOG_PAGE_BYTES,
    pageReads: bytesRead / TPCC_PAGE_BYTES,
    timeUs: chip.clock.nowUs - startUs,
  };
}

const options = { memoryBytes: MEMORY_BYTES, logPageBytes: LOG_PAGE_BYTES };
const original = once(() =>
  measure((device) => new WriteBackServer(device, MEMORY_BYTES, LOG_PAGE_BYTES)),
);
const immediate = once(() => measure((device) => openRedo(device, options)));
const grouped = once(() =>
  measure((device, clock) =>
    openRedo(device, { ...options, groupCommit: { clock, deadlineUs: 100_000 } }),
  ),
);

const common = { system: 'redo', workload: WORKLOAD, breakEven: 0 };

export const redo: Claim[] = [
  {
    ...common,
    source: `${PAPER}, Fig. 9`,
    statement: 'Share of page writes saved, log pages included',
    paper: 0.3,
    comparison: 'at-least',
    tolerance: 0.1,
    explanation:
      'With immediate commit both sides force at least one log page a transaction, which dilutes ' +
      'the saving in data pages. The paper does not say which commit protocol its figure is for.',
    measure: () => 1 - immediate().pageWrites / original().pageWrites,
  },
  {
    ...common,
    source: `${PAPER}, Fig. 9`,
    statement: 'Share of data page writes saved',
    paper: 0.3,
    comparison: 'at-least',
    tolerance: 0.1,
    measure: () => 1 - immediate().dataWrites / original().dataWrites,
  },
  {
    ...common,
    source: `${PAPER}, Section 5.2`,
    statement: 'Page reads added for each page write saved',
    paper: 1,
    comparison: 'at-least',
    tolerance: 0.1,
    measure: () =>
      (immediate().pageReads - original().pageReads) /
      (original().pageWrites - immediate().pageWrites),
  },
  {
    ...common,
    source: `${PAPER}, Fig. 8`,
    statement: 'Share of time saved (20% to 53% in the paper)',
    paper: 0.365,
    tolerance: 0.45,
    measure: () => 1 - immediate().timeUs / original().timeUs,
  },
  {
    ...common,
    source: `${PAPER}, Fig. 8`,
    statement: 'Share of time that group commit saves over immediate commit (15% to 27%)',
    paper: 0.21,
    tolerance: 0.29,
    measure: () => 1 - grouped().timeUs / immediate().timeUs,
  },
];
