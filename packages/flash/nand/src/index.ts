export { createNand, type Nand, type NandCounters, type NandOptions } from './nand.js';
export { definePreset, k9wag, mlc, mqsim, slc, tlc } from './presets.js';
export type { NandSpec, SpecOverrides } from './spec.js';
