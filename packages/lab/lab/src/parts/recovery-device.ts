import { openDeviceStore } from '@floatgate/recovery-device';
import { definePart, type Part } from '../part.js';

export const recoveryDevice: Part[] = [
  definePart({
    name: 'device-txn',
    package: '@floatgate/recovery-device',
    summary: 'No log: the device commits pages atomically, and keeps any snapshots',
    provides: 'PageStore',
    needs: 'TransactionalDevice',
    usesMemory: true,
    crashReach: ['commits'],
    create: (device, { memoryBytes, options }) =>
      openDeviceStore(device, { memoryBytes, ...options }),
  }),
];
