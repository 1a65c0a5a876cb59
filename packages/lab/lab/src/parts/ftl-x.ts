import { openXFtl } from '@floatgate/ftl-x';
import { definePart, type Part } from '../part.js';

const TINY = { wearSpread: 2, spare: 0.4, tableEntries: 256 };

export const ftlX: Part[] = [
  definePart({
    name: 'ftl-x',
    package: '@floatgate/ftl-x',
    summary: 'X-FTL: page-mapped FTL with atomic transactions, read committed',
    provides: 'TransactionalDevice',
    needs: 'Flash',
    crashReach: ['gcRuns'],
    create: (flash, { isTiny, options }) => openXFtl(flash, { ...(isTiny && TINY), ...options }),
  }),
];
