import { KIB } from '@floatgate/core';
import { openZones } from '@floatgate/zones';
import { definePart, type Part } from '../part.js';

const TINY_SHAPE = { blockCount: 64, pagesPerBlock: 16, pageBytes: 4 * KIB };

export const zones: Part[] = [
  definePart({
    name: 'zones',
    package: '@floatgate/zones',
    summary: 'Flash on a block device: each erase block is a run of sectors',
    provides: 'Flash',
    needs: 'BlockDevice',
    isAdapter: true,
    caveat:
      'each batch of programs costs a flush and a partial program rewrites its page, so a design ' +
      'that saves wear on raw NAND may save none here',
    create(device, { isTiny, options }) {
      // A device of fixed size decides the number of blocks itself.
      const isFixed = Number.isFinite(device.traits.capacityBytes);
      const tiny = isFixed ? { ...TINY_SHAPE, blockCount: undefined } : TINY_SHAPE;
      return openZones(device, { ...(isTiny && tiny), ...options });
    },
  }),
];
