import { KIB } from '@floatgate/core';
import { openFdTree } from '@floatgate/tree-fd';
import { definePart, type Part } from '../part.js';

const TINY = { headBytes: 4 * KIB, ratio: 3 };

export const treeFd: Part[] = [
  definePart({
    name: 'fd',
    package: '@floatgate/tree-fd',
    summary: 'FD-tree: sorted runs linked by fences, with deamortized merges',
    provides: 'OrderedIndex',
    needs: 'Volume',
    usesMemory: true,
    crashReach: ['cascades', 'mergeSteps'],
    factory: { name: 'openFdTree' },
    create: (volume, { memoryBytes, isTiny, options }) =>
      openFdTree(volume, { memoryBytes, ...(isTiny && TINY), ...options }),
  }),
];
