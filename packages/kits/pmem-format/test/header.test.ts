import { KIB } from '@floatgate/core';
import { createPersistentMemory } from '@floatgate/device-pmem';
import { openHeader } from '@floatgate/pmem-format';
import { errorCodeOf } from '@floatgate/testkit';
import { expect, test } from 'vitest';

const format = { name: 'example', magic: 'EXAM', version: 1 };
const blank = (seed = 1) =>
  createPersistentMemory({ capacityBytes: 4 * KIB, atomicStoreBytes: 8, seed });
const settings = (byte) => new Uint8Array(20).fill(byte);

test('the first settings stay', () => {
  const memory = blank();
  openHeader(memory, format, settings(1));
  expect(openHeader(memory, format, settings(2))).toEqual(settings(1));
});

test('an interrupted formatting is whole or absent', () => {
  const found = new Set();
  for (let seed = 0; seed < 200; seed++) {
    const memory = blank(seed);
    memory.power.cutAfter(1 + (seed % 4));
    expect(errorCodeOf(() => openHeader(memory, format, settings(1)))).toBe('POWER_CUT');
    found.add(
      openHeader(createPersistentMemory({ image: memory.image() }), format, settings(2)).join(),
    );
  }
  expect(found).toEqual(new Set([settings(1).join(), settings(2).join()]));
});

test.each([0, 1000])('a foreign byte at offset %i is refused and left alone', (offset) => {
  const memory = blank();
  memory.store(offset, Uint8Array.of(9));
  expect(errorCodeOf(() => openHeader(memory, format, settings(1)))).toBe('FOREIGN_FORMAT');
  expect(memory.io.writes).toBe(0);
});
