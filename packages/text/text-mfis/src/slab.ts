const SLAB_BYTES = 2 ** 16;

let slab = new ArrayBuffer(0);
let usedBytes = 0;

/**
 * Zeros that nobody else has. A flush makes a few short arrays for every term, and a view of a
 * shared buffer costs a fraction of what a buffer of its own does.
 */
export function allocateBytes(length: number): Uint8Array {
  if (length > SLAB_BYTES / 8) return new Uint8Array(length);
  if (usedBytes + length > slab.byteLength) {
    slab = new ArrayBuffer(SLAB_BYTES);
    usedBytes = 0;
  }
  usedBytes += length;
  return new Uint8Array(slab, usedBytes - length, length);
}
