import { openDhl } from '@floatgate/recovery-dhl';
import { definePart, type Part } from '../part.js';

export const recoveryDhl: Part[] = [
  definePart({
    name: 'dhl',
    package: '@floatgate/recovery-dhl',
    summary: 'Doubleheader logging: two slot headers a page and no journal; needs atomic pages',
    provides: 'NodeStore',
    needs: 'BlockDevice',
    usesMemory: true,
    crashReach: ['splits', 'compactions'],
    factory: { name: 'openDhl' },
    create: (device, { memoryBytes, acceptUnsafeDevice, options }) =>
      openDhl(device, { memoryBytes, acceptUnsafeDevice, ...options }),
  }),
];
