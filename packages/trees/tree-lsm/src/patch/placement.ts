import { concatBytes, type Extent, type ExtentSpace, type PageTransfer } from '@floatgate/core';
import { type Splice, Stretch } from '@floatgate/sorted-runs';

/** Where a patched run lies, and what has to be written there. */
export interface Placement {
  readonly extents: Extent[];
  readonly writes: PageTransfer[];
  /** Pages of the old run that the new one does not use. */
  readonly freed: Extent[];
}

/** Each splice overwrites the pages that it replaces, and takes new ones only for what overflows. */
export function placeSplices(
  space: ExtentSpace,
  oldExtents: readonly Extent[],
  splices: readonly Splice[],
): Placement {
  const oldPages = oldExtents.flatMap(({ firstPage, pageCount }) =>
    Array.from({ length: pageCount }, (_, index) => firstPage + index),
  );
  const pages: number[][] = [];
  const writes: PageTransfer[] = [];
  const freed: number[] = [];
  const allocated: number[] = [];
  let donePages = 0;
  try {
    for (const { fromPage, pageCount, blocks } of splices) {
      const data = concatBytes(blocks);
      const places = oldPages.slice(fromPage, fromPage + pageCount);
      freed.push(...places.splice(data.length / space.pageBytes));
      while (places.length < data.length / space.pageBytes) {
        const { firstPage } = space.allocate(1);
        allocated.push(firstPage);
        places.push(firstPage);
      }
      writes.push(...new Stretch(extentsOf(places), space.pageBytes).transfers(0, data));
      pages.push(oldPages.slice(donePages, fromPage), places);
      donePages = fromPage + pageCount;
    }
  } catch (error) {
    for (const extent of extentsOf(allocated)) space.free(extent);
    throw error;
  }
  return { extents: extentsOf(pages.flat()), writes, freed: extentsOf(freed) };
}

function extentsOf(pages: readonly number[]): Extent[] {
  const extents: { firstPage: number; pageCount: number }[] = [];
  for (const page of pages) {
    const last = extents.at(-1);
    if (last && last.firstPage + last.pageCount === page) last.pageCount++;
    else extents.push({ firstPage: page, pageCount: 1 });
  }
  return extents;
}
