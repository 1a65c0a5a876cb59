import { openWal } from '@floatgate/recovery-wal';
import { definePart, type Part } from '../part.js';

export const recoveryWal: Part[] = [
  definePart({
    name: 'wal',
    package: '@floatgate/recovery-wal',
    summary: 'Write-ahead log of whole pages, with checkpoints and snapshots',
    provides: 'PageStore',
    needs: 'BlockDevice',
    usesMemory: true,
    crashReach: ['checkpoints'],
    factory: { name: 'openWal' },
    create: (device, { memoryBytes, isTiny, options }) =>
      openWal(device, { memoryBytes, ...(isTiny && { checkpointPages: 24 }), ...options }),
  }),
];
