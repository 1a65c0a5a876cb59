import { compareSpan } from '@floatgate/core';

export const VALUE = 0;
export const TOMBSTONE = 1;
/** Its value means something to the tree, such as where a large value lies. */
export const REFERENCE = 2;
export type EntryKind = typeof VALUE | typeof TOMBSTONE | typeof REFERENCE;

const KINDS = 4;
export const NO_BYTES: Uint8Array = new Uint8Array();

/**
 * A movable view of one encoded entry. Log records, memtables and runs share the encoding, so an
 * entry goes from one to the next as a plain copy.
 */
export class Entry {
  bytes: Uint8Array = NO_BYTES;
  start = 0;
  keyOffset = 0;
  keyLength = 0;
  valueLength = 0;
  kind: EntryKind = VALUE;

  /** An entry in memory of its own. */
  static of(key: Uint8Array, kind: EntryKind, value: Uint8Array = NO_BYTES): Entry {
    const bytes = new Uint8Array(entryBytes(key.length, value.length));
    writeEntry(bytes, 0, key, kind, value);
    return new Entry().moveTo(bytes, 0);
  }

  get end(): number {
    return this.keyOffset + this.keyLength + this.valueLength;
  }

  /** A view, not a copy. */
  get key(): Uint8Array {
    return this.bytes.subarray(this.keyOffset, this.keyOffset + this.keyLength);
  }

  /** A view, not a copy. */
  get value(): Uint8Array {
    return this.bytes.subarray(this.keyOffset + this.keyLength, this.end);
  }

  moveTo(bytes: Uint8Array, start: number): this {
    let at = start;
    let tag = bytes[at] & 0x7f;
    for (let shift = 7; bytes[at++] >= 0x80; shift += 7) tag |= (bytes[at] & 0x7f) << shift;
    let valueLength = bytes[at] & 0x7f;
    for (let shift = 7; bytes[at++] >= 0x80; shift += 7) valueLength |= (bytes[at] & 0x7f) << shift;
    this.bytes = bytes;
    this.start = start;
    this.keyOffset = at;
    this.keyLength = tag >>> 2;
    this.valueLength = valueLength;
    this.kind = (tag & (KINDS - 1)) as EntryKind;
    return this;
  }

  compareKey(key: Uint8Array): number {
    return compareSpan(this.bytes, this.keyOffset, this.keyLength, key);
  }

  compare(other: Entry): number {
    const { bytes, keyOffset } = this;
    const { bytes: otherBytes, keyOffset: otherOffset } = other;
    const shared = Math.min(this.keyLength, other.keyLength);
    for (let index = 0; index < shared; index++) {
      const difference = bytes[keyOffset + index] - otherBytes[otherOffset + index];
      if (difference !== 0) return difference;
    }
    return this.keyLength - other.keyLength;
  }
}

/** Walks entries, tombstones included, with each key at most once. */
export interface EntryCursor {
  /** Moves on, and returns the entry, lent until the next call. Undefined, for good, at the end. */
  next(): Entry | undefined;
}

export function entryBytes(keyLength: number, valueLength: number): number {
  return varintBytes(keyLength * KINDS) + varintBytes(valueLength) + keyLength + valueLength;
}

/** Returns where the entry ends. */
export function writeEntry(
  target: Uint8Array,
  start: number,
  key: Uint8Array,
  kind: EntryKind,
  value: Uint8Array,
): number {
  const lengthOffset = writeVarint(target, start, key.length * KINDS + kind);
  const keyOffset = writeVarint(target, lengthOffset, value.length);
  target.set(key, keyOffset);
  target.set(value, keyOffset + key.length);
  return keyOffset + key.length + value.length;
}

function varintBytes(value: number): number {
  return value < 0x80 ? 1 : 1 + varintBytes(value >>> 7);
}

function writeVarint(target: Uint8Array, start: number, value: number): number {
  let [at, rest] = [start, value];
  for (; rest >= 0x80; rest >>>= 7) target[at++] = 0x80 | (rest & 0x7f);
  target[at] = rest;
  return at + 1;
}

/** The first position from 0 to `count` at which `isBefore` is false. */
export function partitionPoint(count: number, isBefore: (position: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >>> 1;
    if (isBefore(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
