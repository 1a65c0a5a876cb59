interface Comparable extends Uint8Array {
  compare(
    other: Uint8Array,
    otherStart: number,
    otherEnd: number,
    start: number,
    end: number,
  ): number;
}

const NativeBuffer = (
  globalThis as { Buffer?: { alloc(length: number, fill: number): Comparable } }
).Buffer;

/** Below this length, the call into `memcmp` costs more than a loop does. */
const NATIVE_FROM_BYTES = 64;
const MAX_NATIVE_BYTES = 64 * 1024;
const runs: (Comparable | undefined)[] = [];

/** The length of `bytes` without the run of `value` at their end, such as a page's padding. */
export function lengthBeforeRun(bytes: Uint8Array, value: number): number {
  let end = bytes.length;
  if (
    NativeBuffer &&
    end > NATIVE_FROM_BYTES &&
    end <= MAX_NATIVE_BYTES &&
    bytes[end - 1] === value
  ) {
    runs[value] ??= NativeBuffer.alloc(MAX_NATIVE_BYTES, value);
    const run = runs[value];
    // A binary search whose first guess is a short header with nothing after it.
    let low = 0;
    for (let guess = NATIVE_FROM_BYTES; end - low > NATIVE_FROM_BYTES; guess = (low + end) >>> 1) {
      if (run.compare(bytes, guess, end, 0, end - guess) === 0) end = guess;
      else low = guess;
    }
  }
  for (; end >= 4; end -= 4) {
    const differs =
      (bytes[end - 1] ^ value) |
      (bytes[end - 2] ^ value) |
      (bytes[end - 3] ^ value) |
      (bytes[end - 4] ^ value);
    if (differs !== 0) break;
  }
  while (end > 0 && bytes[end - 1] === value) end--;
  return end;
}
