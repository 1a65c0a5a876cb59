export type { BTreeCounters } from '@floatgate/btree-kit';
export { type BTree, type BTreeOptions, openBTree } from './btree.js';
