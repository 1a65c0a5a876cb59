import { openMvFtl } from '@floatgate/ftl-mv';
import { definePart, type Part } from '../part.js';

const TINY = { wearSpread: 2, spare: 0.4 };
/** The paper's 900 suit short SQL transactions, but not bulk loads. Unused entries cost nothing. */
const DELTA_ENTRIES = 16_384;

export const ftlMv: Part[] = [
  definePart({
    name: 'ftl-mv',
    package: '@floatgate/ftl-mv',
    summary: 'MV-FTL: page-mapped FTL with atomic transactions and snapshots',
    provides: 'TransactionalDevice',
    needs: 'Flash',
    crashReach: ['gcRuns'],
    create: (flash, { isTiny, options }) =>
      openMvFtl(flash, { deltaEntries: DELTA_ENTRIES, ...(isTiny && TINY), ...options }),
  }),
];
