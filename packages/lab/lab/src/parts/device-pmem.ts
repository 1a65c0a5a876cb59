import { MIB } from '@floatgate/core';
import { createPersistentMemory } from '@floatgate/device-pmem';
import { definePart, type Part } from '../part.js';

export const devicePmem: Part[] = [
  definePart({
    name: 'pmem',
    package: '@floatgate/device-pmem',
    summary: 'Persistent memory; a power cut keeps, drops or tears each unfenced line',
    provides: 'PersistentMemory',
    needs: null,
    create: (
      _,
      { isTiny, capacityBytes = isTiny ? 8 * MIB : undefined, image, seed, power, clock, options },
    ) => createPersistentMemory({ capacityBytes, image, seed, power, clock, ...options }),
  }),
];
