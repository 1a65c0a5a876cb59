import {
  fieldContents,
  fieldEnd,
  MAX_FIELD_HEADER_BYTES,
  readUint32,
  writeFieldHeader,
  writeUint32,
} from '@floatgate/core';
import { copySpan, int32View, type RowCursor, type RowKey, type RowSpan } from '@floatgate/rows';
import type { Amount } from './side.js';

const LINK_BYTES = 4;
const BUCKET_BYTES = 4;
/** A link, room for a bucket, and a row's length as it usually is. */
const ENTRY_BYTES = LINK_BYTES + BUCKET_BYTES + 2;
/** Links point at an entry's length, past its own link, so none is zero. */
const NONE = 0;

/** The memory that a {@link JoinTable} needs for these rows. */
export function tableBytes({ rows, bytes }: Amount): number {
  return bytes + rows * ENTRY_BYTES;
}

/**
 * A chained hash table of packed rows, filled and then indexed. An entry is a link, a length and
 * the row, with no padding, and the buckets take what is left at the end. The table is also a
 * cursor, which stands on the row last found or visited.
 */
export class JoinTable implements RowCursor {
  bytes: Uint8Array;
  start = 0;
  end = 0;
  count = 0;
  private usedBytes = 0;
  private buckets: Int32Array = new Int32Array(1);
  private nextInChain = NONE;

  /** @param memory From an `Arena`. */
  constructor(
    private readonly memory: Uint8Array,
    private readonly key: RowKey,
  ) {
    this.bytes = memory;
  }

  clear(): void {
    this.bytes = this.memory;
    this.count = this.usedBytes = this.end = 0;
  }

  /** Returns false if there is no room. An empty table takes any row, outside its memory if need be. */
  add({ bytes, start, end }: RowSpan): boolean {
    const neededBytes =
      this.usedBytes +
      LINK_BYTES +
      MAX_FIELD_HEADER_BYTES +
      end -
      start +
      (this.count + 1) * BUCKET_BYTES;
    if (neededBytes > this.bytes.length) {
      if (this.count > 0) return false;
      this.bytes = new Uint8Array(neededBytes + BUCKET_BYTES);
    }
    const row = writeFieldHeader(this.bytes, this.usedBytes + LINK_BYTES, end - start);
    this.usedBytes = copySpan(bytes, start, end, this.bytes, row);
    this.count++;
    return true;
  }

  /** Goes back to before the first row. Rows are visited in the order they were added. */
  rewind(): void {
    this.end = 0;
  }

  next(): boolean {
    if (this.end === this.usedBytes) return false;
    this.moveTo(this.end + LINK_BYTES);
    return true;
  }

  /** Visits every row, and drops those that `keeps` refuses. */
  retain(keeps: (row: RowSpan) => boolean): void {
    let keptBytes = 0;
    this.rewind();
    for (let entry = 0; this.next(); entry = this.end) {
      if (keeps(this)) {
        this.bytes.copyWithin(keptBytes, entry, this.end);
        keptBytes += this.end - entry;
      } else {
        this.count--;
      }
    }
    this.usedBytes = keptBytes;
    if (this.count === 0) this.clear();
  }

  /** Links the rows into buckets. Call it after the last change, and before `find`. */
  index(): void {
    const { bytes, key } = this;
    const free = int32View(bytes).subarray(Math.ceil(this.usedBytes / BUCKET_BYTES));
    const most = Math.min(free.length, 4 * this.count);
    const buckets = most > 0 ? free.subarray(0, 2 ** (31 - Math.clz32(most))) : new Int32Array(1);
    buckets.fill(NONE);
    this.rewind();
    for (let entry = 0; this.next(); entry = this.end) {
      const bucket = key.hash(bytes, this.start) & (buckets.length - 1);
      writeUint32(bytes, entry, buckets[bucket]);
      buckets[bucket] = entry + LINK_BYTES;
    }
    this.buckets = buckets;
  }

  /** Moves to the first row with the key of `row`, whose hash is given. */
  find(hash: number, rowKey: RowKey, row: RowSpan): boolean {
    this.nextInChain = this.buckets[hash & (this.buckets.length - 1)];
    return this.findNext(rowKey, row);
  }

  findNext(rowKey: RowKey, row: RowSpan): boolean {
    const { bytes, key } = this;
    for (let link = this.nextInChain; link !== NONE; ) {
      const following = readUint32(bytes, link - LINK_BYTES) | 0;
      if (key.equals(bytes, fieldContents(bytes, link), rowKey, row.bytes, row.start)) {
        this.nextInChain = following;
        this.moveTo(link);
        return true;
      }
      link = following;
    }
    return false;
  }

  /** After `index`: moves to a row whose key another row has too, if there is one. */
  findDuplicate(): boolean {
    const row = { bytes: this.bytes, start: 0, end: 0 };
    for (this.rewind(); this.next(); this.end = row.end) {
      row.start = this.start;
      row.end = this.end;
      if (this.find(this.key.hash(row.bytes, row.start), this.key, row) && this.start !== row.start)
        return true;
    }
    return false;
  }

  private moveTo(link: number): void {
    this.start = fieldContents(this.bytes, link);
    this.end = fieldEnd(this.bytes, link);
  }
}
