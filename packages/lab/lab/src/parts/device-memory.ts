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
];
