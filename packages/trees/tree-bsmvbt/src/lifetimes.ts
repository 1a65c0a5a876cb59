import { type Edit, FloatgateError, GIB, readUint48, writeUint48 } from '@floatgate/core';
import { type RunOutput, type Sieve, StampedEntry } from '@floatgate/fenced-runs';
import { type Entry, entryBytes, TOMBSTONE, VALUE, writeEntry } from '@floatgate/sorted-runs';

// An entry's key ends in its birth, big-endian so that a key's versions sort oldest first. Its
// value starts with its death. A death marker is a tombstone, born when its key was deleted.
export const VERSION_BYTES = 6;
const STILL_ALIVE = 0;
const NO_BYTES = new Uint8Array();

export function stampKey(key: Uint8Array, version: number): Uint8Array {
  const stamped = new Uint8Array(key.length + VERSION_BYTES);
  stamped.set(key);
  stamped.set(stampOf(version), key.length);
  return stamped;
}

function stampOf(version: number): Uint8Array {
  const stamp = new Uint8Array(VERSION_BYTES);
  writeUint48(stamp, 0, version);
  return stamp.reverse();
}

export function birthOf({ bytes, keyOffset, keyLength }: Entry): number {
  let birth = 0;
  const end = keyOffset + keyLength;
  for (let at = end - VERSION_BYTES; at < end; at++) birth = birth * 256 + bytes[at];
  return birth;
}

function deathOf(entry: Entry): number {
  return readUint48(entry.bytes, entry.keyOffset + entry.keyLength);
}

function isOpen(entry: Entry): boolean {
  return entry.kind !== TOMBSTONE && deathOf(entry) === STILL_ALIVE;
}

/** For the last entry of its key that was born by `version`: whether it was alive then. */
export function survivesTo(entry: Entry, version: number): boolean {
  return isOpen(entry) || (entry.kind !== TOMBSTONE && version < deathOf(entry));
}

export function userKeyOf({ bytes, keyOffset, keyLength }: Entry): Uint8Array {
  return bytes.subarray(keyOffset, keyOffset + keyLength - VERSION_BYTES);
}

export function userValueOf(entry: Entry): Uint8Array {
  return entry.bytes.subarray(entry.keyOffset + entry.keyLength + VERSION_BYTES, entry.end);
}

/** A batch as entries born at `version`. */
export function encodeVersion(edits: readonly Edit[], version: number): Uint8Array {
  let [totalBytes, longestBytes] = [0, 0];
  for (const { key, value } of edits) {
    totalBytes += entryBytes(key.length + VERSION_BYTES, value ? value.length + VERSION_BYTES : 0);
    longestBytes = Math.max(longestBytes, key.length, value?.length ?? 0);
  }
  if (totalBytes > GIB) {
    throw new FloatgateError(
      'TRANSACTION_TOO_LARGE',
      `A batch of ${totalBytes} bytes is over the limit of ${GIB}. Split it.`,
    );
  }
  const record = new Uint8Array(totalBytes);
  const stamp = stampOf(version);
  const keys = new Uint8Array(longestBytes + VERSION_BYTES);
  const values = new Uint8Array(keys.length);
  let at = 0;
  for (const { key, value } of edits) {
    keys.set(key);
    keys.set(stamp, key.length);
    if (value) values.set(value, VERSION_BYTES);
    const stored = value ? values.subarray(0, VERSION_BYTES + value.length) : NO_BYTES;
    const stamped = keys.subarray(0, key.length + VERSION_BYTES);
    at = writeEntry(record, at, stamped, value ? VALUE : TOMBSTONE, stored);
  }
  return record;
}

/**
 * Ends each lifetime where the key's next entry begins. A death marker that finds an older entry
 * is absorbed by it; one that finds none is carried down, until the last run.
 */
export class LifetimeCloser implements Sieve {
  private readonly held = new StampedEntry(VERSION_BYTES);
  private isHolding = false;
  private scratch = NO_BYTES;

  /** @param keepsDead False for a version split, which copies only what is alive. */
  constructor(
    private readonly output: RunOutput,
    private readonly isLastRun: boolean,
    private readonly keepsDead = true,
  ) {}

  add(entry: Entry): void {
    const { held } = this;
    if (this.isHolding && held.sharesStem(entry.bytes, entry.keyOffset, entry.keyLength)) {
      if (isOpen(held)) this.close(birthOf(entry));
      if (entry.kind === TOMBSTONE) return;
    }
    this.flush();
    held.moveTo(entry.bytes, entry.start);
    this.isHolding = true;
  }

  flush(): void {
    if (!this.isHolding) return;
    this.isHolding = false;
    const isDead = !isOpen(this.held);
    const isSpent = this.isLastRun && this.held.kind === TOMBSTONE;
    if (!isDead || (this.keepsDead && !isSpent)) this.output.add(this.held, isDead);
  }

  /** Readers may share the held entry's bytes, so it is a copy that gets the death. */
  private close(death: number): void {
    const { bytes, start, end } = this.held;
    if (this.scratch.length < end - start) this.scratch = new Uint8Array(2 * (end - start));
    this.scratch.set(bytes.subarray(start, end));
    const copy = this.held.moveTo(this.scratch, 0);
    writeUint48(this.scratch, copy.keyOffset + copy.keyLength, death);
  }
}
