export type { HeapLayout } from '@floatgate/heap-pages';
export type { HeapSnapshot } from './snapshot.js';
export { type HeapTable, openTable, type TableOptions } from './table.js';
export type { TableCounters } from './writer.js';
