import { type BlockFtlOptions, openBlockFtl } from '@floatgate/ftl-block';
import { definePart, type Part } from '../part.js';

const TINY: BlockFtlOptions = { wearSpread: 2 };

export const ftlBlock: Part[] = [
  definePart({
    name: 'ftl-block',
    package: '@floatgate/ftl-block',
    summary: 'Block-mapped FTL: an update copies its whole erase block',
    provides: 'BlockDevice',
    needs: 'Flash',
    crashReach: ['fullMerges', 'pagesCopied'],
    create: (flash, { isTiny, options }) =>
      openBlockFtl(flash, { ...(isTiny && TINY), ...options }),
  }),
];
