import { openMvbt } from '@floatgate/tree-mvbt';
import { definePart, type Part } from '../part.js';

export const treeMvbt: Part[] = [
  definePart({
    name: 'mvbt',
    package: '@floatgate/tree-mvbt',
    summary: 'Transactional multiversion B-tree: every version stays readable',
    provides: 'OrderedIndex',
    needs: 'PageStore',
    crashReach: ['versionSplits', 'keySplits'],
    create: (pages) => openMvbt(pages),
  }),
];
