import { KIB } from '@floatgate/core';
import { openFlashDb } from '@floatgate/tree-flashdb';
import { definePart, type Part } from '../part.js';

const TINY = { pageBytes: 4 * KIB, savePages: 24, maxListPages: 6 };

export const treeFlashdb: Part[] = [
  definePart({
    name: 'flashdb',
    package: '@floatgate/tree-flashdb',
    summary: "FlashDB: each node is a log or a page, whichever the device's costs favour",
    provides: 'NodeStore',
    needs: 'BlockDevice',
    usesMemory: true,
    crashReach: ['compactions', 'pagesCollected', 'tableSaves'],
    factory: { name: 'openFlashDb' },
    create: (device, { memoryBytes, isTiny, options }) =>
      openFlashDb(device, { memoryBytes, ...(isTiny && TINY), ...options }),
  }),
];
