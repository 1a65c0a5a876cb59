const REFLECTED_POLYNOMIAL = 0xedb88320;

const table = Int32Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) {
    remainder = (remainder >>> 1) ^ (remainder & 1 ? REFLECTED_POLYNOMIAL : 0);
  }
  return remainder;
});

const nativeCrc32 = globalThis.process?.getBuiltinModule?.('node:zlib').crc32;

/** Below this length, the call into zlib costs more than the table does. */
const NATIVE_FROM_BYTES = 48;

/** CRC-32 as in zlib. Pass an earlier result as `seed` to continue it over more bytes. */
export function crc32(bytes: Uint8Array, seed = 0): number {
  if (nativeCrc32 && bytes.length >= NATIVE_FROM_BYTES) return nativeCrc32(bytes, seed);
  let remainder = ~seed;
  for (let index = 0; index < bytes.length; index++) {
    remainder = table[(remainder ^ bytes[index]) & 0xff] ^ (remainder >>> 8);
  }
  return ~remainder >>> 0;
}
