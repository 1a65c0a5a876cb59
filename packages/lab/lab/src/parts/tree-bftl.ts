import { openBftl } from '@floatgate/tree-bftl';
import { definePart, type Part } from '../part.js';

/** Longer lists keep old pages partly live, which gives collection something to move. */
const TINY = { savePages: 24, maxListPages: 6 };

export const treeBftl: Part[] = [
  definePart({
    name: 'bftl',
    package: '@floatgate/tree-bftl',
    summary: 'BFTL: nodes as index units in shared pages, behind a node translation table',
    provides: 'NodeStore',
    needs: 'BlockDevice',
    usesMemory: true,
    crashReach: ['compactions', 'pagesCollected', 'tableSaves'],
    factory: { name: 'openBftl' },
    create: (device, { memoryBytes, isTiny, options }) =>
      openBftl(device, { memoryBytes, ...(isTiny && TINY), ...options }),
  }),
];
