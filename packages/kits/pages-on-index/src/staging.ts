import { copyBytes, type Edit, isFloatgateError, type OrderedIndex } from '@floatgate/core';

/** The first byte of a key. */
export const HOME = 0;
export const STAGED = 1;
/** Present from the moment that staged slices are committed until all have gone home. */
const COMMITTED_KEY = Uint8Array.of(2);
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
  /** Halved whenever the index finds a write too large. */
  private batchSlices = 64;

  constructor(private readonly index: OrderedIndex) {}

  /** Takes edits of home keys. */
  add(edits: readonly Edit[]): void {
    for (let done = 0; done < edits.length; ) {
      const batch = edits
        .slice(done, done + this.batchSlices)
        .map(({ key, value }) => ({ key: inArea(STAGED, key), value: value ?? EMPTY }));
      if (this.writeOrShrink(batch)) done += batch.length;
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
      this.writeOrShrink(isCommitted ? [...moves, ...removals] : removals);
    }
    if (isCommitted) this.index.write([{ key: COMMITTED_KEY, value: null }]);
  }

  /** False if the caller must try again, with a smaller batch. */
  private writeOrShrink(edits: readonly Edit[]): boolean {
    try {
      this.index.write(edits);
      return true;
    } catch (error) {
      if (this.batchSlices === 1 || !isFloatgateError(error, 'TRANSACTION_TOO_LARGE')) throw error;
      this.batchSlices /= 2;
      return false;
    }
  }

  private firstBatch(): Edit[] {
    const batch: Edit[] = [];
    const cursor = this.index.scan({ from: Uint8Array.of(STAGED), to: COMMITTED_KEY });
    while (batch.length < this.batchSlices && cursor.next()) {
      const { key, value } = cursor;
      batch.push({ key: copyBytes(key), value: value.length > 0 ? copyBytes(value) : null });
    }
    return batch;
  }
}
