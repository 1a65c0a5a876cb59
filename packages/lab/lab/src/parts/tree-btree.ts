import { openBTree } from '@floatgate/tree-btree';
import { definePart, type Part } from '../part.js';

export const treeBtree: Part[] = [
  definePart({
    name: 'btree',
    package: '@floatgate/tree-btree',
    summary: 'B+-tree that works on node bytes in place',
    provides: 'OrderedIndex',
    needs: 'NodeStore',
    servesAdapters: true,
    crashReach: ['splits'],
    factory: { name: 'openBTree' },
    create: (nodes, { options }) => openBTree(nodes, options),
  }),
];
