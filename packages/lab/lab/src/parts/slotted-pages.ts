import { slottedPages as adapt } from '@floatgate/slotted-pages';
import { definePart, type Part } from '../part.js';

export const slottedPages: Part[] = [
  definePart({
    name: 'slotted',
    package: '@floatgate/slotted-pages',
    summary: 'Lays out one node in each page',
    provides: 'NodeStore',
    needs: 'PageStore',
    isAdapter: true,
    factory: { name: 'slottedPages' },
    create: (pages) => adapt(pages),
  }),
];
