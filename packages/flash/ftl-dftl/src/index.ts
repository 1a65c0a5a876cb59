export type { DftlCounters } from './counters.js';
export { type Dftl, type DftlOptions, openDftl } from './dftl.js';
