export { HeapPage, type Slot } from './heap-page.js';
export { type HeapLayout, isIntactHeapPage } from './layout.js';
export { PageCursor } from './page-cursor.js';
export type { HeapRelation, StoredHeap } from './stored-heap.js';
