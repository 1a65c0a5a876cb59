import { KIB } from '@floatgate/core';
import { definePreset, mlc } from './presets.js';
import type { NandSpec } from './spec.js';

// The FD-tree paper gives each drive's cell type and mapping, and how much slower a random write is
// than a random read. Read times here include the controller, and are set to give that ratio.
const FD_TREE = 'Li, He, Yang, Luo and Yi, "Tree Indexing on Solid State Drives"';
const CALIBRATED = 'Geometry, latencies and endurance are our calibration to that ratio';

export const mcboe: NandSpec = definePreset({
  source:
    `The Samsung MCBOE32G8APR of ${FD_TREE}: MLC, block-mapped, random writes 163.3 times slower ` +
    `than reads. ${CALIBRATED}`,
  pageBytes: 2 * KIB,
  pagesPerBlock: 64,
  readUs: 525,
  programUs: 800,
  eraseUs: 1500,
  enduranceCycles: 10_000,
});

export const mtron: NandSpec = definePreset({
  source:
    `The Mtron MSD-SATA3035 of ${FD_TREE}: SLC, block-mapped, random writes 62.7 times slower ` +
    `than reads. ${CALIBRATED}`,
  pageBytes: 2 * KIB,
  pagesPerBlock: 32,
  readUs: 250,
  programUs: 200,
  eraseUs: 1500,
  enduranceCycles: 100_000,
});

export const x25m: NandSpec = definePreset({
  source:
    `The Intel X25-M of ${FD_TREE}: MLC, page-mapped, random writes 5.6 times slower than ` +
    `reads. ${CALIBRATED}`,
  channels: 10,
  diesPerChannel: 1,
  pageBytes: 2 * KIB,
  pagesPerBlock: 64,
  readUs: 160,
  programUs: 900,
  eraseUs: 1500,
  enduranceCycles: 10_000,
});

export const vector: NandSpec = definePreset({
  ...mlc,
  source:
    'The OCZ Vector of Choi, Shin, Lee, Park and Park, "Optimization of a Multiversion Index on ' +
    'SSDs to improve System Performance", which gives no figures. All are our assumptions: ' +
    'those of the MLC preset, on eight channels',
  channels: 8,
  diesPerChannel: 1,
});
