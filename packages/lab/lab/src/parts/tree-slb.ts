import { openSlbTree } from '@floatgate/tree-slb';
import { definePart, type Part } from '../part.js';

export const treeSlb: Part[] = [
  definePart({
    name: 'slb',
    package: '@floatgate/tree-slb',
    summary:
      'B+-tree whose sibling leaves share an erase block, under parents that are never stored',
    provides: 'OrderedIndex',
    needs: 'Flash',
    usesMemory: true,
    crashReach: ['leafSplits', 'blockSplits', 'reclamations', 'multiBlockBatches'],
    // An SLB is as large as the chip's blocks, so a tiny chip is all that a tiny stack needs.
    create: (flash, { memoryBytes, options }) => openSlbTree(flash, { memoryBytes, ...options }),
  }),
];
