import { type BastFtlOptions, openBastFtl } from '@floatgate/ftl-bast';
import { definePart, type Part } from '../part.js';

const TINY: BastFtlOptions = { wearSpread: 2, logBlocks: 2 };

export const ftlBast: Part[] = [
  definePart({
    name: 'ftl-bast',
    package: '@floatgate/ftl-bast',
    summary: 'Hybrid FTL with one log block for each recently updated block (BAST)',
    provides: 'BlockDevice',
    needs: 'Flash',
    crashReach: ['fullMerges', 'pagesCopied'],
    create: (flash, { isTiny, options }) => openBastFtl(flash, { ...(isTiny && TINY), ...options }),
  }),
];
