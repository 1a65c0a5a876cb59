export { readTree, treePages, writeTree } from './embedded.js';
export { TreeReader } from './reader.js';
export { type BTreeCounters, TreeWriter } from './writer.js';
