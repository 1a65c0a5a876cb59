import { type FastFtlOptions, openFastFtl } from '@floatgate/ftl-fast';
import { definePart, type Part } from '../part.js';

const TINY: FastFtlOptions = { wearSpread: 2, logBlocks: 2 };

export const ftlFast: Part[] = [
  definePart({
    name: 'ftl-fast',
    package: '@floatgate/ftl-fast',
    summary: 'Hybrid FTL with a sequential log block and shared random ones (FAST)',
    provides: 'BlockDevice',
    needs: 'Flash',
    crashReach: ['fullMerges', 'pagesCopied'],
    create: (flash, { isTiny, options }) => openFastFtl(flash, { ...(isTiny && TINY), ...options }),
  }),
];
