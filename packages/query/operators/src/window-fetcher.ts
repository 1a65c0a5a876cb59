import { type ExtentSpace, fieldEnd, type Relation, type RowBatch } from '@floatgate/core';
import {
  type Arena,
  type BatchBuilder,
  ExternalSort,
  float64View,
  int32View,
  ioBufferBytes,
  RowKey,
  ScanCursor,
  SORT_SLOT_BYTES,
} from '@floatgate/rows';

/** A fetched row waits behind its rank in the window. */
const BY_RANK = new RowKey([{ name: 'rank', type: 'integer' }], [0]);
const RANK_FIELD_BYTES = 5;
/** An id as it was added, the same in ascending order, and a rank. */
const ID_BYTES = 8 + 8 + 4;
/** Room for rows that are longer than the mean. A window that still overflows spills. */
const HEADROOM = 1.4;
const READ_SHARE = 1 / 8;
const MAX_ID_SHARE = 1 / 3;

/** Fetches a window of rows in the order of their pages, and gives them in the order they were named. */
export class WindowFetcher {
  private count = 0;
  private readonly buffer: Uint8Array;
  private readonly named: Float64Array;
  private readonly ascending: Float64Array;
  private readonly ranks: Int32Array;
  private readonly rowMemory: Uint8Array;

  /** Takes the rest of the arena. */
  constructor(
    private readonly input: Relation,
    arena: Arena,
    private readonly space: ExtentSpace,
    private readonly scratch: BatchBuilder,
    pageBytes: number,
  ) {
    this.buffer = arena.take(ioBufferBytes(arena.freeBytes * READ_SHARE, pageBytes));
    const meanBytes = input.size.rows > 0 ? input.size.bytes / input.size.rows : 0;
    const rowBytes = HEADROOM * (meanBytes + RANK_FIELD_BYTES + SORT_SLOT_BYTES);
    const idShare = Math.min(MAX_ID_SHARE, ID_BYTES / (ID_BYTES + rowBytes));
    const capacity = Math.max(1, Math.floor((arena.freeBytes * idShare) / ID_BYTES));
    this.named = float64View(arena.take(8 * capacity));
    this.ascending = float64View(arena.take(8 * capacity));
    this.ranks = int32View(arena.take(4 * (capacity + 1)));
    this.rowMemory = arena.takeRest();
  }

  get isFull(): boolean {
    return this.count === this.named.length;
  }

  get isEmpty(): boolean {
    return this.count === 0;
  }

  add(id: number): void {
    this.named[this.count++] = id;
  }

  /** Yields the output whenever it is full, and leaves the last rows in it. */
  *drain(output: BatchBuilder): Generator<RowBatch, void> {
    const { scratch } = this;
    const sort = new ExternalSort(BY_RANK, this.rowMemory, this.space);
    const fetched = new ScanCursor(this.input.fetch(this.rankIds(), { buffer: this.buffer }));
    for (let at = 0; fetched.next(); at++) {
      scratch.addInteger(this.ranks[at]);
      scratch.addPacked(fetched.bytes, fetched.start, fetched.end);
      scratch.endRow();
      sort.add(scratch.bytes, 0, scratch.ends[0]);
      scratch.clear();
    }
    for (const rows = sort.sorted(); rows.next(); ) {
      output.addPacked(rows.bytes, fieldEnd(rows.bytes, rows.start), rows.end);
      output.endRow();
      if (!output.isFull) continue;
      yield output;
      output.clear();
    }
    sort.free();
    this.count = 0;
  }

  /** The window's ids in ascending order, with each one's rank at the same index. */
  private rankIds(): Float64Array {
    const ids = this.ascending.subarray(0, this.count);
    ids.set(this.named.subarray(0, this.count));
    ids.sort();
    for (let rank = 0; rank < ids.length; rank++) {
      let low = 0;
      for (let high = ids.length - 1; low < high; ) {
        const middle = (low + high) >>> 1;
        if (ids[middle] < this.named[rank]) low = middle + 1;
        else high = middle;
      }
      this.ranks[low] = rank;
    }
    return ids;
  }
}
