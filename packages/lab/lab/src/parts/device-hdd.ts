import { MIB } from '@floatgate/core';
import { createHdd } from '@floatgate/device-hdd';
import { definePart, type Part } from '../part.js';

export const deviceHdd: Part[] = [
  definePart({
    name: 'hdd',
    package: '@floatgate/device-hdd',
    summary: 'Simulated hard disk: 146 GB at 10,000 RPM, with seeks and rotation',
    provides: 'BlockDevice',
    needs: null,
    create: (
      _,
      { isTiny, capacityBytes = isTiny ? 16 * MIB : undefined, image, seed, power, clock, options },
    ) => createHdd({ capacityBytes, image, seed, power, clock, ...options }),
  }),
];
