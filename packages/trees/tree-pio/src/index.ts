export type { PioCounters } from './counters.js';
export { openPioTree, type PioShape, type PioTree } from './pio-tree.js';
export type { PioOptions } from './settings.js';
export {
  measurePioCosts,
  type PioCosts,
  type PioTuning,
  type PioWorkload,
  tunePio,
} from './tuning.js';
