import { mix32 } from '@floatgate/core';

/** A signed 32-bit hash of `length` bytes at `offset`. Stored filters depend on it never changing. */
export function hashKey(
  bytes: Uint8Array,
  offset = 0,
  length: number = bytes.length - offset,
): number {
  const end = offset + length;
  let hash = Math.imul(length + 1, 0x9e3779b9);
  let at = offset;
  for (; at + 4 <= end; at += 4) {
    const word = bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
    hash = mix32(hash ^ word) | 0;
  }
  let rest = 0;
  for (; at < end; at++) rest = (rest << 8) | bytes[at];
  return mix32(hash ^ rest) | 0;
}
