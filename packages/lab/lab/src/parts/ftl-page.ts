import { openPageFtl } from '@floatgate/ftl-page';
import { definePart, type Part } from '../part.js';

export const ftlPage: Part[] = [
  definePart({
    name: 'ftl-page',
    package: '@floatgate/ftl-page',
    summary: 'Page-mapped FTL with greedy garbage collection and wear levelling',
    provides: 'BlockDevice',
    needs: 'Flash',
    crashReach: ['gcRuns'],
    create: (flash, { isTiny, options }) =>
      openPageFtl(flash, { ...(isTiny && { wearSpread: 2 }), ...options }),
  }),
];
