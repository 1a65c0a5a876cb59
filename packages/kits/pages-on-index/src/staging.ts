import { copyBytes, type Edit, type OrderedIndex } from '@floatgate/core';

/** The first byte of a key. */
export const HOME = 0;
export const STAGED = 1;
/** Present from the moment that staged slices are committed until all have gone home. */
const COMMITTED_KEY = Uint8Array.of(2);
/** Few enough for any index to take in one write. */
const BATCH_SLICES = 64;
const EMPTY = new Uint8Array();

function inArea(area: number, key: Uint8Array): Uint8Array {
  const moved = copyBytes(key);
  moved[0] = area;
  return moved;
}

/**
 * A redo log inside the index, for a transaction that is too large for one write. Its slices wait
 * under keys of their own, where an empty value stands for a deletion.
 */
export class Staging {
  constructor(private readonly index: OrderedIndex) {}

  /** Takes edits of home keys. */
  add(edits: readonly Edit[]): void {
    for (let first = 0; first < edits.length; first += BATCH_SLICES) {
      this.index.write(
        edits
          .slice(first, first + BATCH_SLICES)
          .map(({ key, value }) => ({ key: inArea(STAGED, key), value: value ?? EMPTY })),
      );
    }
  }

  markCommitted(): void {
    this.index.write([{ key: COMMITTED_KEY, value: EMPTY }]);
  }

  /** Moves the slices home if they are committed, and otherwise drops them. A cut may repeat it. */
  settle(): void {
    const isCommitted = this.index.get(COMMITTED_KEY) !== undefined;
    for (let batch = this.firstBatch(); batch.length > 0; batch = this.firstBatch()) {
      const moves = batch.map(({ key, value }) => ({ key: inArea(HOME, key), value }));
      const removals = batch.map(({ key }) => ({ key, value: null }));
      this.index.write(isCommitted ? [...moves, ...removals] : removals);
    }
    if (isCommitted) this.index.write([{ key: COMMITTED_KEY, value: null }]);
  }

  private firstBatch(): Edit[] {
    const batch: Edit[] = [];
    const cursor = this.index.scan({ from: Uint8Array.of(STAGED), to: COMMITTED_KEY });
    while (batch.length < BATCH_SLICES && cursor.next()) {
      const { key, value } = cursor;
      batch.push({ key: copyBytes(key), value: value.length > 0 ? copyBytes(value) : null });
    }
    return batch;
  }
}
