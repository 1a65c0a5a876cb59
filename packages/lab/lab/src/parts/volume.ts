import { KIB } from '@floatgate/core';
import { openVolume } from '@floatgate/volume';
import { definePart, type Part } from '../part.js';

export const volume: Part[] = [
  definePart({
    name: 'volume',
    package: '@floatgate/volume',
    summary: 'Extents, an operation log and an atomic manifest',
    provides: 'Volume',
    needs: 'BlockDevice',
    isAdapter: true,
    factory: { name: 'openVolume' },
    create: (device, { seed, isTiny, options }) =>
      openVolume(device, { seed, ...(isTiny && { logReserveBytes: 16 * KIB }), ...options }),
  }),
];
