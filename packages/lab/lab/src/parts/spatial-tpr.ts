import { openTprTree } from '@floatgate/spatial-tpr';
import { definePart, type Part } from '../part.js';

export const spatialTpr: Part[] = [
  definePart({
    name: 'tpr',
    package: '@floatgate/spatial-tpr',
    summary: 'TPR-tree of moving objects, with Bloom-filtered caches of tightened rectangles',
    provides: 'MovingObjectIndex',
    needs: 'PageStore',
    usesMemory: true,
    crashReach: ['splits', 'dissolves', 'cacheOverflows'],
    create: (pages, { memoryBytes, isTiny, options }) =>
      openTprTree(pages, {
        memoryBytes,
        ...(isTiny && { maxEntries: 8, cacheEntries: 2 }),
        ...options,
      }),
  }),
];
