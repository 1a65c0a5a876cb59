export type { SlbCounters } from './counters.js';
export type { SlbOptions } from './layout.js';
export { openSlbTree, type SlbTree } from './slb-tree.js';
