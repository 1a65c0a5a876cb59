import { mix32 } from '@floatgate/core';

/** A string's `digit`th group of characters as a number. Distinct strings differ in some digit. */
export type DigitOf = (string: number, digit: number) => number;

/** Moves the keys below `bound` to the front of the range, and returns where the rest begin. */
function partition(
  keys: Int32Array,
  strings: Int32Array,
  start: number,
  end: number,
  bound: number,
): number {
  let below = start;
  for (let at = start; at < end; at++) {
    const key = keys[at];
    if (key >= bound) continue;
    const string = strings[at];
    keys[at] = keys[below];
    strings[at] = strings[below];
    keys[below] = key;
    strings[below++] = string;
  }
  return below;
}

/**
 * Sorts distinct strings, given by number. It is a multikey quicksort that keeps the current digit
 * beside each string, so it fetches a string once for each digit that it needs, not at every step.
 */
export function sortStrings(strings: Int32Array, digitOf: DigitOf): void {
  const keys = strings.map((string) => digitOf(string, 0));
  const ranges = [0, strings.length, 0];
  while (ranges.length > 0) {
    const digit = ranges.pop() as number;
    const end = ranges.pop() as number;
    const start = ranges.pop() as number;
    if (end - start < 2) continue;
    const pivot = keys[start + ((mix32(start ^ (end << 8)) >>> 2) % (end - start))];
    const equal = partition(keys, strings, start, end, pivot);
    const greater = partition(keys, strings, equal, end, pivot + 1);
    if (greater - equal > 1) {
      for (let at = equal; at < greater; at++) keys[at] = digitOf(strings[at], digit + 1);
      ranges.push(equal, greater, digit + 1);
    }
    ranges.push(start, equal, digit, greater, end, digit);
  }
}
