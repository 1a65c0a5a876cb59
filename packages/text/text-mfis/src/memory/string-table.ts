import { mix32 } from '@floatgate/core';
import { allocateBytes } from '../slab.js';
import { withRoom } from './grow.js';
import { sortStrings } from './sort-strings.js';

export const ABSENT = -1;

const SORT_KEY_BYTES = 3;
const HASH_START = 0x811c9dc5 | 0;

/** Numbers strings from 0. It looks up a range of a longer text without making a string of it. */
export class StringTable {
  size = 0;
  /** Keeps the compiler from dropping the reads that only fill the processor's cache. */
  warmth = 0;
  /** Open addressing, at most half full. Each holds a string's number plus one. */
  private buckets = new Int32Array(64);
  /** String `n` is `units` from `starts[n]` up to `starts[n + 1]`. */
  private starts = new Int32Array(32);
  private units = new Uint16Array(128);

  get memoryBytes(): number {
    return this.buckets.byteLength + 4 * this.size + 2 * this.starts[this.size];
  }

  find(text: string, start: number, end: number): number {
    const { buckets, starts, units } = this;
    let hash = HASH_START;
    for (let at = start; at < end; at++) hash = step(hash, text.charCodeAt(at));
    const mask = buckets.length - 1;
    for (let bucket = mix32(hash) & mask; ; bucket = (bucket + 1) & mask) {
      const number = buckets[bucket] - 1;
      if (number === ABSENT) return ABSENT;
      let unit = starts[number];
      if (starts[number + 1] - unit !== end - start) continue;
      let at = start;
      while (at < end && units[unit++] === text.charCodeAt(at)) at++;
      if (at === end) return number;
    }
  }

  /** The string must be absent. */
  add(text: string, start: number, end: number): number {
    const number = this.size++;
    let unit = this.starts[number];
    this.starts = withRoom(this.starts, number + 2);
    this.units = withRoom(this.units, unit + end - start);
    for (let at = start; at < end; at++) this.units[unit++] = text.charCodeAt(at);
    this.starts[number + 1] = unit;
    if (2 * this.size > this.buckets.length) {
      this.buckets = new Int32Array(2 * this.buckets.length);
      for (let earlier = 0; earlier < number; earlier++) this.place(earlier);
    }
    this.place(number);
    return number;
  }

  /** Fetches these strings together, which `bytesAt` would wait for one after another. */
  warm(numbers: Int32Array): void {
    const { starts, units } = this;
    let warmth = 0;
    for (let index = 0; index < numbers.length; index++) warmth ^= units[starts[numbers[index]]];
    this.warmth = warmth;
  }

  /** The string's code units, each cut to a byte. */
  bytesAt(number: number): Uint8Array {
    const { starts, units } = this;
    const bytes = allocateBytes(starts[number + 1] - starts[number]);
    for (let at = 0; at < bytes.length; at++) bytes[at] = units[starts[number] + at];
    return bytes;
  }

  startsWith(number: number, prefix: string): boolean {
    const start = this.starts[number];
    if (this.starts[number + 1] - start < prefix.length) return false;
    let at = 0;
    while (at < prefix.length && this.units[start + at] === prefix.charCodeAt(at)) at++;
    return at === prefix.length;
  }

  /** Puts the numbers of byte strings in the order of those strings. */
  sort(numbers: Int32Array): void {
    sortStrings(numbers, (number, digit) => this.sortKey(number, digit * SORT_KEY_BYTES));
  }

  /** In base 257, where the digit 0 is past the string's end. */
  private sortKey(number: number, depth: number): number {
    const { starts, units } = this;
    let key = 0;
    for (let at = starts[number] + depth, left = SORT_KEY_BYTES; left > 0; left--, at++)
      key = 257 * key + (at < starts[number + 1] ? units[at] + 1 : 0);
    return key;
  }

  private place(number: number): void {
    const { buckets, starts, units } = this;
    let hash = HASH_START;
    for (let at = starts[number]; at < starts[number + 1]; at++) hash = step(hash, units[at]);
    const mask = buckets.length - 1;
    let bucket = mix32(hash) & mask;
    while (buckets[bucket] !== 0) bucket = (bucket + 1) & mask;
    buckets[bucket] = number + 1;
  }
}

/** One step of FNV-1a. */
function step(hash: number, unit: number): number {
  return Math.imul(hash ^ unit, 0x01000193);
}
