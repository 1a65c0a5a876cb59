import { EntryList } from '@floatgate/buffered-trees';
import { concatBytes } from '@floatgate/core';
import { Entry, TOMBSTONE } from '@floatgate/sorted-runs';

/** A leaf after a flush, before anything is written. */
export interface Placement {
  readonly sorted: EntryList;
  /** The data page of each entry of `sorted`. Undefined if the leaf has no room for them all. */
  readonly pageOf: Uint8Array | undefined;
  readonly changedPages: ReadonlySet<number>;
}

const UNPLACED = 0xff;

/** Deletes first, where a put deletes the entry that it replaces. Then inserts, by best fit. */
export function place(
  data: readonly Uint8Array[],
  operations: EntryList,
  leafPages: number,
  roomBytes: number,
): Placement {
  const all = EntryList.parse(concatBytes([...data, operations.encode()]));
  const entry = new Entry();
  const latest = all.latestInOrder().starts;
  const sorted = new EntryList(
    all.bytes,
    latest.filter((start) => entry.moveTo(all.bytes, start).kind !== TOMBSTONE),
  );
  const pageOf = pagesOfSurvivors(sorted, data);
  const freeBytes = new Array<number>(leafPages).fill(roomBytes);
  const inserts: number[] = [];
  pageOf.forEach((page, position) => {
    if (page === UNPLACED) inserts.push(position);
    else freeBytes[page] -= sorted.bytesAt(position);
  });
  const changedPages = new Set<number>();
  data.forEach(({ length }, page) => {
    if (roomBytes - freeBytes[page] < length) changedPages.add(page);
  });

  let leftBytes = inserts.reduce((total, position) => total + sorted.bytesAt(position), 0);
  for (let next = 0; next < inserts.length; ) {
    const page = bestFit(freeBytes, leftBytes);
    if (sorted.bytesAt(inserts[next]) > freeBytes[page])
      return { sorted, pageOf: undefined, changedPages };
    changedPages.add(page);
    for (; next < inserts.length && sorted.bytesAt(inserts[next]) <= freeBytes[page]; next++) {
      pageOf[inserts[next]] = page;
      freeBytes[page] -= sorted.bytesAt(inserts[next]);
      leftBytes -= sorted.bytesAt(inserts[next]);
    }
  }
  return { sorted, pageOf, changedPages };
}

/** The list's bytes are the data pages, one after another, and then the operations. */
function pagesOfSurvivors(sorted: EntryList, data: readonly Uint8Array[]): Uint8Array {
  let endBytes = 0;
  const ends = data.map(({ length }) => {
    endBytes += length;
    return endBytes;
  });
  const pageOf = new Uint8Array(sorted.count).fill(UNPLACED);
  sorted.starts.forEach((start, position) => {
    if (start >= endBytes) return;
    let page = 0;
    while (ends[page] <= start) page++;
    pageOf[position] = page;
  });
  return pageOf;
}

/** The fullest page that takes everything, or else the emptiest. Among equals, the first. */
function bestFit(freeBytes: readonly number[], neededBytes: number): number {
  const enough = freeBytes.filter((bytes) => bytes >= neededBytes);
  return freeBytes.indexOf(enough.length > 0 ? Math.min(...enough) : Math.max(...freeBytes));
}
