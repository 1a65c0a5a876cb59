import { openBlocksOnPmem } from '@floatgate/blocks-on-pmem';
import { definePart, type Part } from '../part.js';

export const blocksOnPmem: Part[] = [
  definePart({
    name: 'blocks-on-pmem',
    package: '@floatgate/blocks-on-pmem',
    summary: 'A block device on persistent memory: each block is written out of place, atomically',
    provides: 'BlockDevice',
    needs: 'PersistentMemory',
    isAdapter: true,
    caveat: 'every write flushes whole blocks, so nothing is gained from byte addressing',
    create: (memory, { options }) => openBlocksOnPmem(memory, options),
  }),
];
