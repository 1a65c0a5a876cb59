import { f120, iodrive, p300, smallSlc } from '@floatgate/nand';
import { nandPart } from '../nand-part.js';
import type { Part } from '../part.js';

export const nandPio: Part[] = [
  nandPart('nand-iodrive', "The PIO B-tree paper's Iodrive, our calibration: 32 SLC dies", iodrive),
  nandPart('nand-p300', "The PIO B-tree paper's P300, our calibration: 32 SLC dies", p300),
  nandPart('nand-f120', "The PIO B-tree paper's F120, our calibration: 32 MLC dies", f120),
  nandPart(
    'nand-small-slc',
    "The MB-tree paper's small-block SLC: 64 MiB, 512-byte pages",
    smallSlc,
  ),
];
