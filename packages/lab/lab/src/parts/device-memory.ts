import { createMemoryDevice } from '@floatgate/device-memory';
import { definePart, type Part } from '../part.js';

export const deviceMemory: Part[] = [
  definePart({
    name: 'memory',
    package: '@floatgate/device-memory',
    summary: 'Sectors in memory; a power cut drops, reorders or tears unflushed writes',
    provides: 'BlockDevice',
    needs: null,
    create: (_, { capacityBytes, image, seed, power, options }) =>
      createMemoryDevice({ capacityBytes, image, seed, power, ...options }),
  }),
  definePart({
    name: 'memory-atomic',
    package: '@floatgate/device-memory',
    summary: 'The same with atomic 4 KiB pages: a cut drops or reorders them, but tears none',
    provides: 'BlockDevice',
    needs: null,
    create: (_, { capacityBytes, image, seed, power, options }) =>
      createMemoryDevice({ atomicWriteBytes: 4096, capacityBytes, image, seed, power, ...options }),
  }),
];
