export { createSortMergeJoin, type SortMergeCounters } from './sort-merge.js';
