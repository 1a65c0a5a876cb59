export type { MbOptions, MbShape } from './cell-tree.js';
export type { MbCounters } from './leaves.js';
export { type MbTree, openMbTree } from './mb-tree.js';
