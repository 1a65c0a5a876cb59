import { mix32 } from '@floatgate/core';
import { withRoom } from './grow.js';
import { ABSENT, StringTable } from './string-table.js';

/** A bucket is three int32 of characters, and the word's value. */
const BUCKET = 4;
const VALUE = 3;
const SHORT_WORD_LENGTH = 12;
const MAX_LOAD = 0.75;

/** The most words in one call of `lookUp`. */
export const WORDS_PER_BATCH = 256;

function hashOf(keys: Int32Array, key: number): number {
  const rest = Math.imul(keys[key + 1], 0x9e3779b1) ^ Math.imul(keys[key + 2], 0x85ebca6b);
  return mix32(keys[key] ^ rest) | 0;
}

/**
 * Remembers a number for each word as it was written. Every word of every document passes through
 * here, so a short Latin one lies in its bucket, and finding it touches one cache line.
 */
export class WordCache {
  private buckets = new Int32Array(16 * BUCKET);
  private shortWords = 0;
  /** The words of a batch, laid out as buckets are, with each one's hash in place of its value. */
  private readonly keys = new Int32Array(WORDS_PER_BATCH * BUCKET);
  /** Keeps the compiler from dropping the reads that only fill the processor's cache. */
  warmth = 0;
  private readonly otherWords = new StringTable();
  private otherValues = new Int32Array(16);

  constructor(private readonly compute: (word: string) => number) {}

  get memoryBytes(): number {
    return this.buckets.byteLength + this.otherWords.memoryBytes + 4 * this.otherWords.size;
  }

  /** Word `n` is `text` from `spans[2n]` up to `spans[2n + 1]`. Its value goes to `values[n]`. */
  lookUp(text: string, spans: Int32Array, count: number, values: Int32Array): void {
    const { keys } = this;
    for (let word = 0; word < count; word++)
      this.pack(text, spans[2 * word], spans[2 * word + 1], word * BUCKET);
    this.warm(count);
    for (let word = 0; word < count; word++) {
      const key = word * BUCKET;
      if (keys[key] === 0) {
        values[word] = this.lookUpOther(text, spans[2 * word], spans[2 * word + 1]);
        continue;
      }
      const bucket = this.locate(keys, key, keys[key + VALUE]);
      values[word] =
        this.buckets[bucket] !== 0
          ? this.buckets[bucket + VALUE]
          : this.add(bucket, key, text.slice(spans[2 * word], spans[2 * word + 1]));
    }
  }

  /** A word that fits has no zero character, so a key that starts with 0 is no word's. */
  private pack(text: string, start: number, end: number, key: number): void {
    const { keys } = this;
    keys[key] = 0;
    if (end - start > SHORT_WORD_LENGTH) return;
    let low = 0;
    let middle = 0;
    let high = 0;
    for (let at = start; at < end; at++) {
      const unit = text.charCodeAt(at);
      if (unit > 0xff || unit === 0) return;
      high = (high << 8) | (middle >>> 24);
      middle = (middle << 8) | (low >>> 24);
      low = (low << 8) | unit;
    }
    keys[key] = low;
    keys[key + 1] = middle;
    keys[key + 2] = high;
    keys[key + VALUE] = hashOf(keys, key);
  }

  /** With no branch between them, the processor waits for all these buckets at once. */
  private warm(count: number): void {
    const { buckets, keys } = this;
    const mask = buckets.length - 1;
    let warmth = 0;
    for (let word = 0; word < count; word++)
      warmth ^= buckets[(keys[word * BUCKET + VALUE] << 2) & mask];
    this.warmth = warmth & 1;
  }

  /** The bucket of the word at `key` in `keys`, or the empty one where it belongs. */
  private locate(keys: Int32Array, key: number, hash: number): number {
    const { buckets } = this;
    const mask = buckets.length - 1;
    for (let at = (hash << 2) & mask; ; at = (at + BUCKET) & mask) {
      if (buckets[at] === keys[key]) {
        if (buckets[at + 1] === keys[key + 1] && buckets[at + 2] === keys[key + 2]) return at;
      } else if (buckets[at] === 0) return at;
    }
  }

  private add(bucket: number, key: number, word: string): number {
    const value = this.compute(word);
    for (let at = 0; at < VALUE; at++) this.buckets[bucket + at] = this.keys[key + at];
    this.buckets[bucket + VALUE] = value;
    if (++this.shortWords * BUCKET > MAX_LOAD * this.buckets.length) this.grow();
    return value;
  }

  private grow(): void {
    const old = this.buckets;
    this.buckets = new Int32Array(2 * old.length);
    for (let key = 0; key < old.length; key += BUCKET) {
      if (old[key] === 0) continue;
      const bucket = this.locate(old, key, hashOf(old, key));
      for (let at = 0; at < BUCKET; at++) this.buckets[bucket + at] = old[key + at];
    }
  }

  private lookUpOther(text: string, start: number, end: number): number {
    const known = this.otherWords.find(text, start, end);
    if (known !== ABSENT) return this.otherValues[known];
    const value = this.compute(text.slice(start, end));
    const word = this.otherWords.add(text, start, end);
    this.otherValues = withRoom(this.otherValues, word + 1);
    this.otherValues[word] = value;
    return value;
  }
}
