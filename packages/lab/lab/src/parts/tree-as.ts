import { KIB } from '@floatgate/core';
import { openAppendStore } from '@floatgate/tree-as';
import { definePart, type Part } from '../part.js';

const TINY = { subfileBytes: 64 * KIB, minLiveShare: 0.3 };

export const treeAs: Part[] = [
  definePart({
    name: 'as',
    package: '@floatgate/tree-as',
    summary: 'AS B-tree placement: changed pages are appended, and found through an address table',
    provides: 'PageStore',
    needs: 'BlockDevice',
    usesMemory: true,
    crashReach: ['subfilesRecycled', 'pagesMoved'],
    factory: { name: 'openAppendStore' },
    create: (device, { memoryBytes, isTiny, options }) =>
      openAppendStore(device, { memoryBytes, ...(isTiny && TINY), ...options }),
  }),
];
