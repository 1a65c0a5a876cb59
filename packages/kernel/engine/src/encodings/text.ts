import { FloatgateError } from '@floatgate/core';

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** Up to this length, a loop here is quicker than a call into the runtime. */
const SHORT_TEXT = 48;
const LONE_SURROGATE = /\p{Surrogate}/u;

/** Writes UTF-8 at `offset` and returns where it ends. It needs room for three bytes a code unit. */
export function writeText(text: string, target: Uint8Array, offset: number): number {
  if (text.length <= SHORT_TEXT) {
    let index = 0;
    for (; index < text.length && text.charCodeAt(index) < 0x80; index++)
      target[offset + index] = text.charCodeAt(index);
    if (index === text.length) return offset + index;
  }
  const { written } = encoder.encodeInto(text, target.subarray(offset));
  if (written !== text.length) requireWellFormed(text);
  return offset + written;
}

export function encodeText(text: string): Uint8Array {
  const bytes = encoder.encode(text);
  if (bytes.length !== text.length) requireWellFormed(text);
  return bytes;
}

/** Throws a TypeError unless the bytes from `start` on are UTF-8. */
export function decodeText(bytes: Uint8Array, start = 0): string {
  return decoder.decode(start === 0 ? bytes : bytes.subarray(start));
}

/** UTF-8 would turn every lone surrogate into the same character, so two keys could become one. */
function requireWellFormed(text: string): void {
  if (!LONE_SURROGATE.test(text)) return;
  throw new FloatgateError(
    'INVALID_ARGUMENT',
    'This string has half of a surrogate pair, which UTF-8 cannot hold. Repair it, or store bytes.',
  );
}
