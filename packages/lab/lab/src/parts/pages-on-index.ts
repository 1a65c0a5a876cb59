import { openPagesOnIndex } from '@floatgate/pages-on-index';
import { definePart, type Part } from '../part.js';

export const pagesOnIndex: Part[] = [
  definePart({
    name: 'pages-on-index',
    package: '@floatgate/pages-on-index',
    summary: 'A page store on an index: each page is a few entries',
    provides: 'PageStore',
    needs: 'OrderedIndex',
    usesMemory: true,
    isAdapter: true,
    caveat:
      'pages become entries of a second tree, so a scheme that commits one small record cheaply ' +
      'sees only large batches',
    create: (index, { memoryBytes, options }) =>
      openPagesOnIndex(index, { memoryBytes, ...options }),
  }),
];
