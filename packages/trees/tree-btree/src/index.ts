export { type BTree, type BTreeOptions, openBTree } from './btree.js';
export type { BTreeCounters } from './writer.js';
