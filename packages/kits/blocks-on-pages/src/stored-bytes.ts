import {
  equalBytes,
  FloatgateError,
  isFilledWith,
  NO_PAGE,
  type PageStore,
  type PageTransaction,
  type Transfer,
} from '@floatgate/core';
import { PageMap } from './page-map.js';

export const SECTOR_BYTES = 512;

/** The share of a transfer that falls in one unit. */
export interface Piece {
  readonly unit: number;
  readonly withinBytes: number;
  readonly data: Uint8Array;
}

export function* piecesOf(transfers: readonly Transfer[], unitBytes: number): Generator<Piece> {
  for (const { offsetBytes, data } of transfers) {
    for (let done = 0; done < data.length; ) {
      const withinBytes = (offsetBytes + done) % unitBytes;
      const share = data.subarray(done, done + unitBytes - withinBytes);
      yield { unit: (offsetBytes + done - withinBytes) / unitBytes, withinBytes, data: share };
      done += share.length;
    }
  }
}

/** A sparse array of bytes in a page store. Each page holds a chunk: as many sectors as fit. */
export class StoredBytes {
  private readonly chunkBytes: number;

  constructor(private readonly store: PageStore) {
    this.chunkBytes = store.pageBytes - (store.pageBytes % SECTOR_BYTES);
    if (this.chunkBytes === 0) {
      throw new FloatgateError(
        'INVALID_ARGUMENT',
        `A page of ${store.pageBytes} bytes holds no sector of ${SECTOR_BYTES}. Use larger pages.`,
      );
    }
    // Refuses a store that something else owns.
    this.committedMap();
  }

  read(transfers: readonly Transfer[]): void {
    if (transfers.length === 0) return;
    const map = this.committedMap();
    const stored = [...piecesOf(transfers, this.chunkBytes)].flatMap((piece) => {
      const id = map.find(piece.unit);
      if (id !== NO_PAGE) return { id, piece };
      piece.data.fill(0);
      return [];
    });
    this.store.readMany(stored.map(({ id }) => id)).forEach((page, index) => {
      const { withinBytes, data } = stored[index].piece;
      data.set(page.subarray(withinBytes, withinBytes + data.length));
    });
  }

  /** All of it or none, and durable on return. */
  write(transfers: readonly Transfer[]): void {
    const transaction = this.store.begin();
    try {
      const map = new PageMap(transaction, this.store.pageBytes);
      for (const piece of piecesOf(transfers, this.chunkBytes)) writePiece(transaction, map, piece);
      transaction.commit();
    } finally {
      transaction.abort();
    }
  }

  private committedMap(): PageMap {
    return new PageMap(this.store, this.store.pageBytes);
  }
}

/** Leaves alone a page that would not change, and keeps none that holds only zeros. */
function writePiece(
  transaction: PageTransaction,
  map: PageMap<PageTransaction>,
  { unit: chunk, withinBytes, data }: Piece,
): void {
  const isZeros = isFilledWith(data, 0);
  let id = map.find(chunk);
  if (id === NO_PAGE) {
    if (isZeros) return;
    id = transaction.allocate();
    map.set(chunk, id);
  }
  const page = transaction.read(id);
  const endBytes = withinBytes + data.length;
  const isEmptied =
    isZeros &&
    isFilledWith(page.subarray(0, withinBytes), 0) &&
    isFilledWith(page.subarray(endBytes), 0);
  if (isEmptied) {
    transaction.free(id);
    map.set(chunk, NO_PAGE);
  } else if (!equalBytes(page.subarray(withinBytes, endBytes), data)) {
    transaction.edit(id).set(data, withinBytes);
  }
}
