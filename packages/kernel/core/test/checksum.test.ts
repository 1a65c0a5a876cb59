import { expect, test } from 'vitest';
import { crc32, Random } from '../src/index.js';

test('the check value is the standard one', () => {
  expect(crc32(new TextEncoder().encode('123456789'))).toBe(0xcbf43926);
});

test('any length gives what one byte at a time does', () => {
  for (let length = 0; length < 70; length++) {
    const bytes = new Random(length).bytes(length);
    const stepwise = bytes.reduce((seed, byte) => crc32(Uint8Array.of(byte), seed), 7);
    expect(crc32(bytes, 7)).toBe(stepwise);
  }
});
