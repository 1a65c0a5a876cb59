export { createHdd, type Hdd, type HddOptions } from './hdd.js';
export type { HddCounters, HddMechanics } from './mechanics.js';
