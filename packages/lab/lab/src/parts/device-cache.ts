import { type BlockDevice, KIB } from '@floatgate/core';
import { type CacheOptions, openCache } from '@floatgate/device-cache';
import { definePart, type Part } from '../part.js';

const TINY: CacheOptions = { memoryBytes: 16 * KIB, cacheBytes: 32 * KIB };

export const deviceCache: Part[] = [
  definePart({
    name: 'cache',
    package: '@floatgate/device-cache',
    summary:
      'Persistent write-back SSD cache over a disk, with GD2L and CAC; it brings its own SSD',
    provides: 'BlockDevice',
    needs: 'BlockDevice',
    sideStack: 'ftl-page/nand-mlc',
    usesMemory: true,
    crashReach: ['admissions', 'rejections', 'writeBacks'],
    create: (hdd, { side, memoryBytes, isTiny, options }) =>
      openCache(
        { ssd: side as BlockDevice, hdd },
        { memoryBytes, ...(isTiny && TINY), ...options },
      ),
  }),
];
