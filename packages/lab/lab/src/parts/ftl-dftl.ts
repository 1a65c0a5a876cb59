import type { FlashGeometry } from '@floatgate/core';
import { type DftlOptions, openDftl } from '@floatgate/ftl-dftl';
import { definePart, type Part } from '../part.js';

/** A cache of a few entries, and a policy that finds pages to copy on a mostly empty chip. */
function tinyOptions({ blockCount, pagesPerBlock, pageBytes }: FlashGeometry): DftlOptions {
  // Beside its two buffers, DFTL keeps two words for each page of its map.
  const mapPages = Math.ceil((4 * blockCount * pagesPerBlock) / pageBytes);
  return {
    memoryBytes: 2 * pageBytes + 8 * mapPages + 248,
    wearSpread: 2,
    gcPolicy: (liveShare) => -Math.abs(liveShare - 0.2),
  };
}

export const ftlDftl: Part[] = [
  definePart({
    name: 'ftl-dftl',
    package: '@floatgate/ftl-dftl',
    summary: 'Page-mapped FTL that keeps its map on flash and caches it on demand (DFTL)',
    provides: 'BlockDevice',
    needs: 'Flash',
    crashReach: ['gcRuns', 'pagesCopied', 'translationWrites', 'translationGcRuns'],
    create: (flash, { isTiny, options }) =>
      openDftl(flash, { ...(isTiny && tinyOptions(flash.geometry)), ...options }),
  }),
];
