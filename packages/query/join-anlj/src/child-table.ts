import type { Amount } from '@floatgate/join-kit';
import { Arena, copySpan, int32View, type RowKey, type RowSpan } from '@floatgate/rows';
import { Heap, NO_BLOCK } from './heap.js';

// The words of an entry, after the heap's own. The row follows them.
const NEXT_IN_BUCKET = 1;
const OLDER = 2;
const NEWER = 3;
const BIRTH_STEP = 4;
const HEADER_BYTES = 20;
/** With padding and a bucket. */
const ENTRY_BYTES = HEADER_BYTES + 2 + 3;

/** The memory that a {@link ChildTable} needs for these rows. */
export function childTableBytes({ rows, bytes }: Amount): number {
  return bytes + rows * ENTRY_BYTES;
}

/**
 * The children that wait for their parent. Each is in a hash chain, and in the arrival queue with
 * the step at which it met its first block of parents. The table stands on the child last taken.
 */
export class ChildTable implements RowSpan {
  bytes: Uint8Array;
  start = 0;
  end = 0;
  count = 0;
  private readonly buckets: Int32Array;
  private readonly heap: Heap;
  private oldest = NO_BLOCK;
  private newest = NO_BLOCK;
  /** The chain that is being searched, and the last entry of it that stays. */
  private bucket = 0;
  private previous = NO_BLOCK;

  constructor(
    memory: Uint8Array,
    private readonly key: RowKey,
    expected: Amount,
  ) {
    const arena = new Arena(memory);
    const capacity = memory.length / (ENTRY_BYTES + expected.bytes / Math.max(1, expected.rows));
    const buckets = Math.max(2, Math.min(capacity, 4 * expected.rows + 1024));
    this.buckets = int32View(arena.take(4 * 2 ** Math.floor(Math.log2(buckets)))).fill(NO_BLOCK);
    this.heap = new Heap(arena.takeRest());
    this.bytes = this.heap.bytes;
  }

  /** Returns false if there is no room. An empty table takes any row. */
  add(hash: number, row: RowSpan, birthStep: number): boolean {
    const entry = this.allocate(HEADER_BYTES + row.end - row.start);
    if (entry === NO_BLOCK) return false;
    const { words } = this.heap;
    copySpan(row.bytes, row.start, row.end, this.bytes, 4 * entry + HEADER_BYTES);
    words[entry + BIRTH_STEP] = birthStep;
    this.chain(entry, hash);
    this.link(this.newest, entry);
    this.link(entry, NO_BLOCK);
    this.count++;
    return true;
  }

  /** Starts a search for the children with this hash. */
  seek(hash: number): void {
    this.bucket = hash & (this.buckets.length - 1);
    this.previous = NO_BLOCK;
  }

  /** Frees the search's next child of `parent`. Its row can be read until the next `add`. */
  take(parentKey: RowKey, parent: RowSpan): boolean {
    for (let entry = this.following(); entry !== NO_BLOCK; entry = this.following()) {
      const start = 4 * entry + HEADER_BYTES;
      if (this.key.equals(this.bytes, start, parentKey, parent.bytes, parent.start)) {
        this.start = start;
        this.end = 4 * entry + this.heap.lengthOf(entry);
        this.remove(entry);
        return true;
      }
      this.previous = entry;
    }
    return false;
  }

  /** Drops the children born at or before `step`, and returns how many they were. */
  evictBornBy(step: number): number {
    const { words } = this.heap;
    // Steps are stored in 32 bits, so they are compared by their difference.
    const isDue = (entry: number): boolean => ((step - words[entry + BIRTH_STEP]) | 0) >= 0;
    const before = this.count;
    while (this.oldest !== NO_BLOCK && isDue(this.oldest)) {
      // One sweep of the whole chain, or many orphans with one key would cost a walk each.
      this.seek(this.hashOf(this.oldest));
      for (let entry = this.following(); entry !== NO_BLOCK; entry = this.following()) {
        if (isDue(entry)) this.remove(entry);
        else this.previous = entry;
      }
    }
    return before - this.count;
  }

  private following(): number {
    return this.previous === NO_BLOCK
      ? this.buckets[this.bucket]
      : this.heap.words[this.previous + NEXT_IN_BUCKET];
  }

  private remove(entry: number): void {
    const { words } = this.heap;
    if (this.previous === NO_BLOCK) this.buckets[this.bucket] = words[entry + NEXT_IN_BUCKET];
    else words[this.previous + NEXT_IN_BUCKET] = words[entry + NEXT_IN_BUCKET];
    this.link(words[entry + OLDER], words[entry + NEWER]);
    this.heap.free(entry);
    this.count--;
  }

  private allocate(lengthBytes: number): number {
    const { heap } = this;
    const entry = heap.allocate(lengthBytes);
    if (entry !== NO_BLOCK) return entry;
    if (this.count === 0) {
      heap.reset(lengthBytes);
      this.bytes = heap.bytes;
    } else if (heap.isWorthCompacting) {
      this.buckets.fill(NO_BLOCK);
      heap.compact((moved) => {
        this.link(heap.words[moved + OLDER], moved);
        this.link(moved, heap.words[moved + NEWER]);
        this.chain(moved, this.hashOf(moved));
      });
    }
    return heap.allocate(lengthBytes);
  }

  private hashOf(entry: number): number {
    return this.key.hash(this.bytes, 4 * entry + HEADER_BYTES);
  }

  private chain(entry: number, hash: number): void {
    const bucket = hash & (this.buckets.length - 1);
    this.heap.words[entry + NEXT_IN_BUCKET] = this.buckets[bucket];
    this.buckets[bucket] = entry;
  }

  /** Makes two entries neighbours in the arrival queue. Either may be its end. */
  private link(older: number, newer: number): void {
    const { words } = this.heap;
    if (older === NO_BLOCK) this.oldest = newer;
    else words[older + NEWER] = newer;
    if (newer === NO_BLOCK) this.newest = older;
    else words[newer + OLDER] = older;
  }
}
