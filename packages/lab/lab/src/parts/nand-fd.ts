import { mcboe, mtron, vector, x25m } from '@floatgate/nand';
import { nandPart } from '../nand-part.js';
import type { Part } from '../part.js';

export const nandFd: Part[] = [
  nandPart('nand-mcboe', "The FD-tree paper's Samsung SSD, calibrated under ftl-block", mcboe),
  nandPart('nand-mtron', "The FD-tree paper's Mtron SSD, calibrated under ftl-block", mtron),
  nandPart('nand-x25m', "The FD-tree paper's Intel SSD, calibrated under ftl-page", x25m),
  nandPart('nand-vector', "Our stand-in for the BSMVBT paper's OCZ SSD, under ftl-page", vector),
];
