import { openIps } from '@floatgate/recovery-ips';
import { definePart, type Part } from '../part.js';

export const recoveryIps: Part[] = [
  definePart({
    name: 'ips',
    package: '@floatgate/recovery-ips',
    summary: 'In-page shadowing: append-only pages with two views; needs atomic pages',
    provides: 'NodeStore',
    needs: 'BlockDevice',
    usesMemory: true,
    crashReach: ['splits', 'relocations'],
    factory: { name: 'openIps' },
    create: (device, { memoryBytes, acceptUnsafeDevice, options }) =>
      openIps(device, { memoryBytes, acceptUnsafeDevice, ...options }),
  }),
];
