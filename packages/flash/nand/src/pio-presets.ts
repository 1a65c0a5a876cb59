import { KIB } from '@floatgate/core';
import { definePreset, mlc, slc } from './presets.js';
import type { NandSpec } from './spec.js';

const PIO_TREE =
  'Roh et al., "B+-tree Index Optimization by Exploiting Internal Parallelism of Flash-based ' +
  'Solid State Drives"';

/** The paper's latencies are only in plots, and it names no channel counts. */
function calibratedSsd(
  name: string,
  cells: NandSpec,
  channels: number,
  diesPerChannel: number,
): NandSpec {
  return definePreset({
    source:
      `The ${name} of ${PIO_TREE}. Every figure is our calibration to its Figure 3, where ` +
      `batches gain over tenfold and a depth of about 32 is enough. Cells: ${cells.source}`,
    channels,
    diesPerChannel,
    pageBytes: 4 * KIB,
    pagesPerBlock: 64,
    readUs: cells.readUs,
    programUs: cells.programUs,
    eraseUs: cells.eraseUs,
    channelBytesPerUs: 200,
    enduranceCycles: cells.enduranceCycles,
  });
}

export const iodrive: NandSpec = calibratedSsd('Iodrive', slc, 16, 2);
export const p300: NandSpec = calibratedSsd('P300', slc, 8, 4);
export const f120: NandSpec = calibratedSsd('F120', mlc, 8, 4);

export const smallSlc: NandSpec = definePreset({
  source:
    'Small-block SLC in Roh, Kim, Kim and Park, "A B-Tree index extension to enhance response ' +
    'time and the life cycle of flash memory", Table 1: page, block and latencies. One die of ' +
    '64 MiB, and the endurance of other SLC, are our assumptions',
  channels: 1,
  diesPerChannel: 1,
  blocksPerPlane: 4096,
  pageBytes: 512,
  pagesPerBlock: 32,
  readUs: 348,
  programUs: 909,
  eraseUs: 1900,
  enduranceCycles: slc.enduranceCycles,
});
