import { KIB } from '@floatgate/core';

const SLAB_BYTES = 16 * KIB;
const MAX_SLICE_BYTES = 4 * KIB;

let slab = new ArrayBuffer(0);
let usedBytes = 0;

/**
 * Fresh zeros. Small arrays are cut from a shared buffer, as Node's own Buffers are, because a
 * buffer of one's own costs more than a lookup does. No byte is ever handed out twice.
 */
function allocate(length: number): Uint8Array {
  if (length > MAX_SLICE_BYTES) return new Uint8Array(length);
  // A buffer that someone has transferred to a worker has no length, and so is replaced too.
  if (usedBytes + length >= slab.byteLength) {
    slab = new ArrayBuffer(SLAB_BYTES);
    usedBytes = 0;
  }
  const bytes = new Uint8Array(slab, usedBytes, length);
  usedBytes += (length + 7) & ~7;
  return bytes;
}

/** A copy of the bytes from `start` on. */
export function copyOf(bytes: Uint8Array, start = 0): Uint8Array {
  const copy = allocate(bytes.length - start);
  if (copy.length > 32) copy.set(start === 0 ? bytes : bytes.subarray(start));
  else for (let index = 0; index < copy.length; index++) copy[index] = bytes[start + index];
  return copy;
}
