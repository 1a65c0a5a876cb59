import { checkSizes, KIB } from '@floatgate/core';
import { decodeOrdered, encodeOrdered, type OrderedKey } from './ordered.js';
import { copyOf } from './slab.js';
import { decodeText, encodeText, writeText } from './text.js';
import { isBytes, wrongType } from './wrong-type.js';

export const MAX_KEY_BYTES: number = KIB;

/** What each key encoding takes and gives back. */
export interface KeyTypes {
  utf8: string;
  bytes: Uint8Array;
  ordered: OrderedKey;
}

export type KeyEncoding = keyof KeyTypes;

/** A key is encoded here and lent out as a ready-made view, so a lookup allocates nothing. */
const scratch = new Uint8Array(4 * MAX_KEY_BYTES);
const views: Uint8Array[] = Array.from({ length: MAX_KEY_BYTES + 9 }, (_, length) =>
  scratch.subarray(0, length),
);

/** Turns one collection's keys into the index's, which start with the collection's prefix. */
export class KeyCodec {
  private readonly limits: { maxKeyBytes: number; maxValueBytes: number };

  constructor(
    private readonly encoding: KeyEncoding,
    private readonly prefix: Uint8Array,
    indexKeyBytes: number,
  ) {
    this.limits = {
      maxKeyBytes: Math.min(MAX_KEY_BYTES, indexKeyBytes - prefix.length),
      maxValueBytes: 0,
    };
  }

  /** The result is overwritten by the next call on any codec. */
  lend(key: unknown): Uint8Array {
    const { prefix } = this;
    let end: number;
    if (this.encoding === 'utf8' && typeof key === 'string' && key.length <= MAX_KEY_BYTES) {
      end = writeText(key, scratch, prefix.length);
    } else {
      const bytes = this.toBytes(key);
      end = prefix.length + bytes.length;
      if (bytes.length <= MAX_KEY_BYTES) scratch.set(bytes, prefix.length);
    }
    checkSizes(end - prefix.length, 0, this.limits);
    for (let index = 0; index < prefix.length; index++) scratch[index] = prefix[index];
    return views[end];
  }

  encode(key: unknown): Uint8Array {
    return copyOf(this.lend(key));
  }

  /** What all keys start with that extend this string, these bytes or this array. */
  encodeStem(key: unknown): Uint8Array {
    const bytes = this.encode(key);
    const hasEndMark =
      this.encoding === 'ordered' &&
      (typeof key === 'string' || isBytes(key) || Array.isArray(key));
    return hasEndMark ? bytes.subarray(0, -1) : bytes;
  }

  decode(stored: Uint8Array): OrderedKey {
    const start = this.prefix.length;
    if (this.encoding === 'bytes') return copyOf(stored, start);
    return this.encoding === 'utf8'
      ? decodeText(stored, start)
      : decodeOrdered(stored.subarray(start));
  }

  private toBytes(key: unknown): Uint8Array {
    if (this.encoding === 'ordered') return encodeOrdered(key);
    if (this.encoding === 'utf8') {
      if (typeof key === 'string') return encodeText(key);
      throw wrongType(
        'A utf8 key is a string',
        key,
        "For other kinds, open with keys: 'ordered' or 'bytes'.",
      );
    }
    if (isBytes(key)) return key;
    throw wrongType('A bytes key is a Uint8Array', key, "For strings, open with keys: 'utf8'.");
  }
}
