import { openBlocksOnPages } from '@floatgate/blocks-on-pages';
import { definePart, type Part } from '../part.js';

export const blocksOnPages: Part[] = [
  definePart({
    name: 'blocks-on-pages',
    package: '@floatgate/blocks-on-pages',
    summary: 'A block device on a page store: each flush is a commit',
    provides: 'BlockDevice',
    needs: 'PageStore',
    usesMemory: true,
    isAdapter: true,
    caveat:
      'the part above already recovers by itself, so its writes are protected twice, and its ' +
      'sequential runs become scattered pages',
    create: (pages, { memoryBytes, options }) =>
      openBlocksOnPages(pages, { memoryBytes, ...options }),
  }),
];
