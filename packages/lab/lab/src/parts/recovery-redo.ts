import { KIB } from '@floatgate/core';
import { openRedo } from '@floatgate/recovery-redo';
import { definePart, type Part } from '../part.js';

export const recoveryRedo: Part[] = [
  definePart({
    name: 'redo',
    package: '@floatgate/recovery-redo',
    summary: 'Logs deltas, evicts dirty pages unwritten, and redoes them on the fly',
    provides: 'PageStore',
    needs: 'BlockDevice',
    usesMemory: true,
    crashReach: ['checkpoints', 'pagesFlushed'],
    factory: { name: 'openRedo' },
    create: (device, { memoryBytes, isTiny, options }) =>
      openRedo(device, { memoryBytes, ...(isTiny && { logBytes: 128 * KIB }), ...options }),
  }),
];
