import { Entry, type EntryKind, REFERENCE } from '@floatgate/sorted-runs';

/** The kind of an entry whose value is a page number in the next run. */
export const FENCE: EntryKind = REFERENCE;
export const NO_BYTES: Uint8Array = new Uint8Array();

/**
 * An entry whose key ends in a stamp of fixed length, such as a version. Entries are ordered by
 * the stem before the stamp, and then by the stamp. The empty key comes before all others.
 */
export class StampedEntry extends Entry {
  constructor(readonly stampBytes: number) {
    super();
  }

  get stemLength(): number {
    return Math.max(0, this.keyLength - this.stampBytes);
  }

  override compareKey(key: Uint8Array): number {
    return this.compareAt(key, 0, key.length);
  }

  override compare(other: Entry): number {
    return this.compareAt(other.bytes, other.keyOffset, other.keyLength);
  }

  /** Whether the key of `length` bytes at `offset` differs from this one in its stamp at most. */
  sharesStem(bytes: Uint8Array, offset = 0, length: number = bytes.length): boolean {
    return length === this.keyLength && this.comparePrefix(bytes, offset, this.stemLength) === 0;
  }

  /** The shortest key that is above this one, unless they are equal, and not above `next`'s. */
  separatorBefore(next: Entry): Uint8Array {
    const nextStemLength = next.keyLength - this.stampBytes;
    const limit = Math.min(this.stemLength, nextStemLength);
    let shared = 0;
    while (
      shared < limit &&
      this.bytes[this.keyOffset + shared] === next.bytes[next.keyOffset + shared]
    ) {
      shared++;
    }
    if (shared === nextStemLength) return next.key;
    const separator = new Uint8Array(shared + 1 + this.stampBytes);
    separator.set(next.key.subarray(0, shared + 1));
    return separator;
  }

  private compareAt(bytes: Uint8Array, offset: number, length: number): number {
    const shared = Math.min(this.keyLength, length);
    // Stems of one length leave the stamps lined up, so one pass compares both.
    const end = this.keyLength === length ? shared : shared - this.stampBytes;
    return this.comparePrefix(bytes, offset, end) || this.keyLength - length;
  }

  private comparePrefix(other: Uint8Array, offset: number, end: number): number {
    const { bytes, keyOffset } = this;
    for (let index = 0; index < end; index++) {
      const difference = bytes[keyOffset + index] - other[offset + index];
      if (difference !== 0) return difference;
    }
    return 0;
  }
}
