import { MIB } from '@floatgate/core';
import { openPmemOnBlocks } from '@floatgate/pmem-on-blocks';
import { definePart, type Part } from '../part.js';

const TINY_BYTES = 8 * MIB;

export const pmemOnBlocks: Part[] = [
  definePart({
    name: 'pmem-on-blocks',
    package: '@floatgate/pmem-on-blocks',
    summary: 'Persistent memory on a block device, in the manner of a mapped file',
    provides: 'PersistentMemory',
    needs: 'BlockDevice',
    isAdapter: true,
    caveat:
      'a flushed line costs a whole page and a fence costs a sync, so saving lines saves little; ' +
      'by default it uses at most 256 MiB, and keeps what it touches in RAM, outside the budget',
    create(device, { isTiny, options }) {
      const capacityBytes = isTiny ? Math.min(TINY_BYTES, device.traits.capacityBytes) : undefined;
      return openPmemOnBlocks(device, { capacityBytes, ...options });
    },
  }),
];
