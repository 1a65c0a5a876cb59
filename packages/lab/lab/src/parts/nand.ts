import { k9wag, mlc, mqsim, slc, tlc } from '@floatgate/nand';
import { nandPart } from '../nand-part.js';
import type { Part } from '../part.js';

export const nand: Part[] = [
  nandPart('nand-slc', 'Simulated SLC NAND: 256 MiB, 2 KiB pages that take partial programs', slc),
  nandPart('nand-mlc', 'Simulated MLC NAND: 256 MiB, 4 KiB pages', mlc),
  nandPart('nand-tlc', 'Simulated TLC NAND: 256 MiB, 8 KiB pages', tlc),
  nandPart(
    'nand-mqsim',
    "Simulated NAND with MQSim's defaults: 512 GiB, 64 dies, 8 KiB pages",
    mqsim,
  ),
  nandPart('nand-k9wag', "The in-page logging papers' SLC chip: one die, 256 MiB", k9wag),
];
