import { fieldEnd, mix32, readUint32, writeUint32 } from '@floatgate/core';
import { copySpan } from '@floatgate/rows';
import type { Row } from './expression.js';

const LINK_BYTES = 4;
const BYTES_PER_BUCKET = 32;

/**
 * The joined table's wanted fields in one buffer: the buckets, and then entries, each a link and
 * its fields. As a {@link Row} it is the match that was last found.
 */
export class HashTable implements Row {
  readonly fields: Int32Array;
  /** Fields hashed, stored or looked at. */
  steps = 0;
  private readonly bucketCount: number;
  private end: number;
  private candidate = 0;

  /** @param bytes Zeros. */
  constructor(
    readonly bytes: Uint8Array,
    fieldCount: number,
    private readonly keyField: number,
  ) {
    this.fields = new Int32Array(fieldCount);
    this.bucketCount = Math.ceil(bytes.length / BYTES_PER_BUCKET);
    this.end = LINK_BYTES * this.bucketCount;
  }

  /** Returns false if there is no room. */
  add({ bytes, fields }: Row): boolean {
    const entry = this.end;
    let end = entry + LINK_BYTES;
    for (const field of fields) {
      if (end + fieldEnd(bytes, field) - field > this.bytes.length) return false;
      end = copySpan(bytes, field, fieldEnd(bytes, field), this.bytes, end);
    }
    const bucket = this.bucketOf(bytes, fields[this.keyField]);
    writeUint32(this.bytes, entry, readUint32(this.bytes, bucket));
    writeUint32(this.bytes, bucket, entry);
    this.end = end;
    this.steps += fields.length;
    return true;
  }

  startProbe(bytes: Uint8Array, key: number): void {
    this.candidate = readUint32(this.bytes, this.bucketOf(bytes, key));
  }

  /** Moves to the next entry that has the key of the probe, or returns false. */
  nextMatch(bytes: Uint8Array, key: number): boolean {
    const { fields } = this;
    const length = fieldEnd(bytes, key) - key;
    while (this.candidate !== 0) {
      fields[0] = this.candidate + LINK_BYTES;
      for (let at = 1; at < fields.length; at++) fields[at] = fieldEnd(this.bytes, fields[at - 1]);
      this.candidate = readUint32(this.bytes, this.candidate);
      this.steps += fields.length;
      let same = 0;
      while (same < length && bytes[key + same] === this.bytes[fields[this.keyField] + same])
        same++;
      if (same === length) return true;
    }
    return false;
  }

  private bucketOf(bytes: Uint8Array, key: number): number {
    let hash = 0;
    for (let at = key, end = fieldEnd(bytes, key); at < end; at++) hash = mix32(hash + bytes[at]);
    this.steps++;
    return LINK_BYTES * (hash % this.bucketCount);
  }
}
