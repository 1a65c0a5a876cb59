export { compactFlash, k9k1g, mica2, miniSd, x25e } from './card-presets.js';
export { mcboe, mtron, vector, x25m } from './fd-presets.js';
export { createNand, type Nand, type NandCounters, type NandOptions } from './nand.js';
export { f120, iodrive, p300, smallSlc } from './pio-presets.js';
export { definePreset, k9wag, mlc, mqsim, slc, tlc } from './presets.js';
export { slbChip } from './slb-presets.js';
export type { NandSpec, SpecOverrides } from './spec.js';
