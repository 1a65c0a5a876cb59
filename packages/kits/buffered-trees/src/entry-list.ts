import { concatBytes, type KeyRange } from '@floatgate/core';
import { Entry, type EntryCursor, TOMBSTONE } from '@floatgate/sorted-runs';

const left = new Entry();
const right = new Entry();

/** Encoded entries in some order: their bytes, and where each starts. Slices share both. */
export class EntryList {
  static readonly EMPTY: EntryList = new EntryList(new Uint8Array(), new Int32Array());

  constructor(
    readonly bytes: Uint8Array,
    readonly starts: Int32Array,
  ) {}

  /** A view of entries that lie one after another. */
  static parse(bytes: Uint8Array): EntryList {
    const starts: number[] = [];
    for (let at = 0; at < bytes.length; at = left.moveTo(bytes, at).end) starts.push(at);
    return new EntryList(bytes, new Int32Array(starts));
  }

  /** The state that a history of operations leaves, in key order and in memory of its own. */
  static settle(history: readonly Uint8Array[]): EntryList {
    const { bytes, starts } = EntryList.parse(concatBytes(history)).latestInOrder();
    const live = starts.filter((start) => left.moveTo(bytes, start).kind !== TOMBSTONE);
    return new EntryList(bytes, live);
  }

  get count(): number {
    return this.starts.length;
  }

  /** Points `entry` at the entry in this position. */
  read(position: number, entry: Entry): Entry {
    return entry.moveTo(this.bytes, this.starts[position]);
  }

  keyAt(position: number): Uint8Array {
    return this.read(position, left).key;
  }

  bytesAt(position: number): number {
    return this.read(position, left).end - left.start;
  }

  totalBytes(): number {
    let total = 0;
    for (let position = 0; position < this.count; position++) total += this.bytesAt(position);
    return total;
  }

  countTombstones(): number {
    let total = 0;
    for (let at = 0; at < this.count; at++) if (this.read(at, left).kind === TOMBSTONE) total++;
    return total;
  }

  slice(start: number, end: number = this.count): EntryList {
    return new EntryList(this.bytes, this.starts.subarray(start, end));
  }

  /** The entries one after another. Stretches that already lie so are copied whole. */
  encode(): Uint8Array {
    const encoded = new Uint8Array(this.totalBytes());
    for (let position = 0, filled = 0; position < this.count; ) {
      const start = this.starts[position];
      let end = start;
      while (position < this.count && this.starts[position] === end)
        end += this.bytesAt(position++);
      encoded.set(this.bytes.subarray(start, end), filled);
      filled += end - start;
    }
    return encoded;
  }

  /** Sorted, with only the last entry of each key. The sort is stable, and quick on sorted runs. */
  latestInOrder(): EntryList {
    const { bytes } = this;
    const compare = (first: number, second: number): number =>
      left.moveTo(bytes, first).compare(right.moveTo(bytes, second));
    const sorted = Array.from(this.starts).sort(compare);
    const latest = sorted.filter(
      (start, at) => at + 1 === sorted.length || compare(start, sorted[at + 1]) !== 0,
    );
    return new EntryList(bytes, new Int32Array(latest));
  }

  /** In a sorted list: how many entries have a lesser key, given that `low` of them do. */
  countBelow(key: Uint8Array, low = 0): number {
    let below = low;
    for (let high = this.count; below < high; ) {
      const middle = (below + high) >>> 1;
      if (this.read(middle, left).compareKey(key) < 0) below = middle + 1;
      else high = middle;
    }
    return below;
  }

  /** In a sorted list: how many entries have this key or a lesser one. */
  countThrough(key: Uint8Array): number {
    const below = this.countBelow(key);
    return below < this.count && this.read(below, left).compareKey(key) === 0 ? below + 1 : below;
  }

  /** Over a sorted list. */
  cursor({ from, to, reverse }: KeyRange): EntryCursor {
    const entry = new Entry();
    let low = from ? this.countBelow(from) : 0;
    let high = to ? this.countBelow(to) : this.count;
    return { next: () => (low < high ? this.read(reverse ? --high : low++, entry) : undefined) };
  }
}
