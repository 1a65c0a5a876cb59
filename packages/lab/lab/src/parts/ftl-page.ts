import { openPageFtl, type PageFtlOptions } from '@floatgate/ftl-page';
import { definePart, type Part } from '../part.js';

/**
 * A power-cut run leaves the chip mostly empty, so greedy victims would have nothing to copy. This
 * policy prefers those with a few live pages.
 */
const TINY: PageFtlOptions = { wearSpread: 2, gcPolicy: (liveShare) => -Math.abs(liveShare - 0.2) };

export const ftlPage: Part[] = [
  definePart({
    name: 'ftl-page',
    package: '@floatgate/ftl-page',
    summary: 'Page-mapped FTL with greedy garbage collection and wear levelling',
    provides: 'BlockDevice',
    needs: 'Flash',
    crashReach: ['gcRuns', 'pagesCopied'],
    create: (flash, { isTiny, options }) => openPageFtl(flash, { ...(isTiny && TINY), ...options }),
  }),
];
