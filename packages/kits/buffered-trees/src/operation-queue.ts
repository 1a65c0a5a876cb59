import { hashKey } from '@floatgate/bloom';
import { Entry, partitionPoint } from '@floatgate/sorted-runs';
import { EntryList } from './entry-list.js';

const SLOT_BYTES = Int32Array.BYTES_PER_ELEMENT;
/** The rest of the budget collects garbage, so that compaction is rare. */
const LIVE_SHARE = 7 / 8;

/**
 * Puts and tombstones that wait for a flush: a sorted prefix, and a tail in order of arrival that
 * is merged into it every `sortPeriod` operations. The last operation on a key wins.
 */
export class OperationQueue {
  private arena = new Uint8Array();
  private arenaBytes = 0;
  private liveBytes = 0;
  /** Where each entry starts: the sorted ones, then the tail. */
  private starts = new Int32Array(16);
  private sortedCount = 0;
  private readonly tailHashes: number[] = [];
  private readonly entry = new Entry();

  constructor(
    private readonly memoryBytes: number,
    private readonly sortPeriod: number,
  ) {}

  /** Entries that the tail replaces are counted until it is merged. */
  get count(): number {
    return this.sortedCount + this.tailHashes.length;
  }

  get byteSize(): number {
    return this.liveBytes + this.count * SLOT_BYTES;
  }

  /** Whether something has to leave before a batch of this size comes in. */
  lacksRoomFor(recordBytes: number, operations: number): boolean {
    const roomBytes = this.memoryBytes * LIVE_SHARE - recordBytes - operations * SLOT_BYTES;
    if (this.byteSize > roomBytes) this.mergeTail();
    return this.count > 0 && this.byteSize > roomBytes;
  }

  /** Copies in encoded entries. It takes them even past the budget, for the owner to flush. */
  append(record: Uint8Array): void {
    this.reserve(record.length);
    this.arena.set(record, this.arenaBytes);
    this.liveBytes += record.length;
    for (const end = this.arenaBytes + record.length; this.arenaBytes < end; ) {
      const entry = this.entry.moveTo(this.arena, this.arenaBytes);
      if (this.count === this.starts.length) this.growStarts();
      this.starts[this.count] = entry.start;
      this.tailHashes.push(hashKey(entry.bytes, entry.keyOffset, entry.keyLength));
      this.arenaBytes = entry.end;
      if (this.tailHashes.length >= this.sortPeriod) this.mergeTail();
    }
  }

  /** The key's last operation. The `Entry` is lent until the next call, its bytes until a change. */
  get(key: Uint8Array): Entry | undefined {
    const { tailHashes, arena, starts, sortedCount, entry } = this;
    const hash = hashKey(key);
    for (let at = tailHashes.length - 1; at >= 0; at--) {
      if (tailHashes[at] !== hash) continue;
      if (entry.moveTo(arena, starts[sortedCount + at]).compareKey(key) === 0) return entry;
    }
    const compareAt = (at: number): number => entry.moveTo(arena, starts[at]).compareKey(key);
    const position = partitionPoint(sortedCount, (at) => compareAt(at) < 0);
    return position < sortedCount && compareAt(position) === 0 ? entry : undefined;
  }

  /** Everything, in key order. It is lent until the next `append` or `remove`. */
  sorted(): EntryList {
    this.mergeTail();
    return new EntryList(this.arena, this.starts.subarray(0, this.sortedCount));
  }

  /** Drops the operations on the keys from `first` to `last`, both included. */
  remove(first: Uint8Array, last: Uint8Array): void {
    const sorted = this.sorted();
    const [start, end] = [sorted.countBelow(first), sorted.countThrough(last)];
    this.liveBytes -= sorted.slice(start, end).totalBytes();
    this.starts.copyWithin(start, end, this.sortedCount);
    this.sortedCount -= end - start;
    if (this.arena.length > this.memoryBytes && this.byteSize < this.memoryBytes) this.shrink();
  }

  /** Works from the top down, so that each stretch of the prefix moves once. */
  private mergeTail(): void {
    if (this.tailHashes.length === 0) return;
    const { arena, starts, sortedCount, count, entry } = this;
    const arrived = new EntryList(arena, starts.subarray(sortedCount, count));
    const tail = arrived.latestInOrder();
    this.liveBytes -= arrived.totalBytes() - tail.totalBytes();
    const other = new Entry();
    const compareAt = (at: number): number => other.moveTo(arena, starts[at]).compare(entry);
    let [unmoved, placed] = [sortedCount, count];
    for (let at = tail.count - 1; at >= 0; at--) {
      tail.read(at, entry);
      const below = partitionPoint(unmoved, (position) => compareAt(position) < 0);
      const replaces = below < unmoved && compareAt(below) === 0;
      if (replaces) this.liveBytes -= other.end - other.start;
      const above = replaces ? below + 1 : below;
      placed -= unmoved - above;
      starts.copyWithin(placed, above, unmoved);
      starts[--placed] = entry.start;
      unmoved = below;
    }
    if (placed > unmoved) starts.copyWithin(unmoved, placed, count);
    this.sortedCount = unmoved + count - placed;
    this.tailHashes.length = 0;
  }

  private reserve(recordBytes: number): void {
    if (this.arenaBytes + recordBytes <= this.arena.length) return;
    if (this.arenaBytes - this.liveBytes > this.arena.length / 16) this.compact();
    const neededBytes = this.arenaBytes + recordBytes;
    const allowedBytes = this.memoryBytes - this.count * SLOT_BYTES;
    const wantedBytes = Math.max(neededBytes, Math.min(2 * neededBytes, allowedBytes));
    if (wantedBytes > this.arena.length) this.resize(wantedBytes);
  }

  /** Gives back what a batch that was larger than the budget took. */
  private shrink(): void {
    this.compact();
    this.resize(this.arenaBytes);
    this.starts = this.starts.slice(0, this.count + 16);
  }

  /** Slides the live entries down over the garbage, in place. */
  private compact(): void {
    const { starts } = this.sorted();
    const from = starts.toSorted();
    this.arenaBytes = 0;
    const to = from.map((start) => {
      const { end } = this.entry.moveTo(this.arena, start);
      this.arena.copyWithin(this.arenaBytes, start, end);
      this.arenaBytes += end - start;
      return this.arenaBytes - (end - start);
    });
    starts.set(starts.map((start) => to[partitionPoint(from.length, (at) => from[at] < start)]));
  }

  private resize(byteCount: number): void {
    const arena = new Uint8Array(byteCount);
    arena.set(this.arena.subarray(0, this.arenaBytes));
    this.arena = arena;
  }

  private growStarts(): void {
    const grown = new Int32Array(Math.ceil(1.25 * this.starts.length));
    grown.set(this.starts);
    this.starts = grown;
  }
}
