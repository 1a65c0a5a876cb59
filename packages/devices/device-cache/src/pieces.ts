import type { Transfer } from '@floatgate/core';

/** The part of a request that falls in one page. */
export interface Piece {
  readonly page: number;
  readonly withinBytes: number;
  readonly data: Uint8Array;
}

/** Cuts requests at the borders of pages, and yields the pieces in batches of at most `limit`. */
export function* batchesOfPieces(
  transfers: readonly Transfer[],
  pageBytes: number,
  limit: number,
): Generator<Piece[]> {
  let batch: Piece[] = [];
  for (const { offsetBytes, data } of transfers) {
    for (let done = 0; done < data.length; ) {
      const page = Math.floor((offsetBytes + done) / pageBytes);
      const withinBytes = offsetBytes + done - page * pageBytes;
      const end = Math.min(data.length, done + pageBytes - withinBytes);
      batch.push({ page, withinBytes, data: data.subarray(done, end) });
      done = end;
      if (batch.length < limit) continue;
      yield batch;
      batch = [];
    }
  }
  if (batch.length > 0) yield batch;
}

/**
 * Pages from `first` up to `end`, among them all that a table holds. It goes through the range or
 * the table, whichever is shorter, since a trim may cover a whole disk.
 */
export function pagesBetween(
  first: number,
  end: number,
  heldCount: number,
  held: () => Iterable<number>,
): number[] {
  if (end - first > heldCount) return [...held()].filter((page) => page >= first && page < end);
  return Array.from({ length: end - first }, (_, index) => first + index);
}
