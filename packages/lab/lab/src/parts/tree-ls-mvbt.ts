import { openLsMvbt } from '@floatgate/tree-ls-mvbt';
import { definePart, type Part } from '../part.js';

export const treeLsMvbt: Part[] = [
  definePart({
    name: 'ls-mvbt',
    package: '@floatgate/tree-ls-mvbt',
    summary: 'Multi-version nodes with lazy split and no journal; needs atomic pages',
    provides: 'NodeStore',
    needs: 'BlockDevice',
    usesMemory: true,
    crashReach: ['lazySplits', 'collectedCells'],
    factory: { name: 'openLsMvbt' },
    create: (device, { memoryBytes, acceptUnsafeDevice, options }) =>
      openLsMvbt(device, { memoryBytes, acceptUnsafeDevice, ...options }),
  }),
];
