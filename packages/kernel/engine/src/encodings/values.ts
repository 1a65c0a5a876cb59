import { checkSizes, FloatgateError, KIB, MAX_VALUE_BYTES } from '@floatgate/core';
import { copyOf } from './slab.js';
import { decodeText, encodeText, writeText } from './text.js';
import { isBytes, wrongType } from './wrong-type.js';

/** What each value encoding takes and gives back. */
export interface ValueTypes {
  json: unknown;
  utf8: string;
  bytes: Uint8Array;
}

export type ValueEncoding = keyof ValueTypes;

/** Both directions copy: the caller's bytes and the store's are never the same. */
export interface ValueCodec {
  encode(value: unknown): Uint8Array;
  decode(stored: Uint8Array): unknown;
}

const LIMITS = { maxKeyBytes: 0, maxValueBytes: MAX_VALUE_BYTES };
const scratch = new Uint8Array(12 * KIB);

function fromText(text: string): Uint8Array {
  if (3 * text.length <= scratch.length)
    return copyOf(scratch.subarray(0, writeText(text, scratch, 0)));
  checkSizes(0, text.length, LIMITS);
  const bytes = encodeText(text);
  checkSizes(0, bytes.length, LIMITS);
  return bytes;
}

function toJson(value: unknown): string {
  let text: string | undefined;
  try {
    text = JSON.stringify(value);
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message.split('\n')[0] : String(cause);
    throw new FloatgateError(
      'INVALID_ARGUMENT',
      `This value cannot be written as JSON: ${reason}.`,
      { cause },
    );
  }
  // JSON would turn bytes into an object of numbered fields, and they would not come back.
  if (text !== undefined && !ArrayBuffer.isView(value)) return text;
  throw wrongType(
    'A json value is one that JSON can hold',
    value,
    "Use delete to remove a key, and values: 'bytes' for bytes.",
  );
}

export const VALUE_CODECS: Record<ValueEncoding, ValueCodec> = {
  json: {
    encode: (value) => fromText(toJson(value)),
    decode: (stored) => JSON.parse(decodeText(stored)),
  },
  utf8: {
    encode(value) {
      if (typeof value === 'string') return fromText(value);
      throw wrongType(
        'A utf8 value is a string',
        value,
        "For other kinds, open with values: 'json'.",
      );
    },
    decode: (stored) => decodeText(stored),
  },
  bytes: {
    encode(value) {
      if (!isBytes(value))
        throw wrongType(
          'A bytes value is a Uint8Array',
          value,
          "For strings, open with values: 'utf8'.",
        );
      checkSizes(0, value.length, LIMITS);
      return copyOf(value);
    },
    decode: (stored) => copyOf(stored),
  },
};
