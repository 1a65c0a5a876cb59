import { BloomFilter, hashKey } from '@floatgate/bloom';
import { errorCodeOf } from '@floatgate/testkit';
import { expect, test } from 'vitest';

const hashOf = (number) => hashKey(new TextEncoder().encode(`user${number}`));

test.each([
  [0, 1, 1],
  [5, 0.08, 0.11],
  [10, 0.007, 0.013],
  [16, 0.0003, 0.002],
])('%i bits a key: no false negatives, and the expected false positives', (bits, least, most) => {
  const built = BloomFilter.sizedFor(20_000, bits);
  const members = Array.from({ length: 20_000 }, (_, number) => hashOf(number));
  for (const hash of members) built.add(hash);
  const filter = new BloomFilter(built.bytes.slice());
  expect(members.every((hash) => filter.mayContain(hash))).toBe(true);
  let wrong = 0;
  for (let number = 20_000; number < 70_000; number++) wrong += +filter.mayContain(hashOf(number));
  expect(wrong / 50_000).toBeGreaterThanOrEqual(least);
  expect(wrong / 50_000).toBeLessThanOrEqual(most);
});

test('a hash depends on the bytes and their count, not on where they lie', () => {
  expect(hashKey(Uint8Array.of(9, 1, 2, 3, 4, 5, 9), 1, 5)).toBe(
    hashKey(Uint8Array.of(1, 2, 3, 4, 5)),
  );
  const zeros = Array.from({ length: 20 }, (_, length) => hashKey(new Uint8Array(length)));
  expect(new Set(zeros).size).toBe(20);
});

test('bytes of the wrong size are refused', () => {
  expect(errorCodeOf(() => new BloomFilter(new Uint8Array(10)))).toBe('CORRUPT');
});
