import { GIB, KIB, MIB } from '@floatgate/core';
import { createPersistentMemory } from '@floatgate/device-pmem';
import {
  checkPowerCuts,
  errorCodeOf,
  persistentMemoryWorkload,
  testPersistentMemory,
} from '@floatgate/testkit';
import { describe, expect, test } from 'vitest';

describe.each([8, 64])('with atomic stores of %i bytes', (atomicStoreBytes) => {
  const subject = {
    medium: (options) =>
      createPersistentMemory({ capacityBytes: 256 * KIB, atomicStoreBytes, ...options }),
    mount: (memory) => memory,
  };
  testPersistentMemory(test, subject);
  test('fenced stores survive power cuts', () => {
    checkPowerCuts(subject, persistentMemoryWorkload());
  });
});

const filled = (length, byte) => new Uint8Array(length).fill(byte);

/** What the bytes at two offsets can be after `act` and a power cut, over many seeds. */
function outcomes(offsets, act) {
  const seen = new Set();
  for (let seed = 1; seed <= 300; seed++) {
    const memory = createPersistentMemory({ capacityBytes: KIB, seed });
    act(memory);
    const found = createPersistentMemory({ image: memory.image() }).view(0, KIB);
    seen.add(offsets.map((offset) => found[offset]).join(''));
  }
  return [...seen].sort();
}

test('a plain store tears between words, but not within one', () => {
  const act = (memory) => memory.store(0, filled(64, 1));
  expect(outcomes([0, 8], act)).toEqual(['00', '01', '10', '11']);
  expect(outcomes([0, 7], act)).toEqual(['00', '11']);
});

test('an atomic store never tears', () => {
  expect(outcomes([0, 63], (memory) => memory.storeAtomic(0, filled(64, 1)))).toEqual(['00', '11']);
});

test('neither a flush nor a fence is enough alone', () => {
  const act = (memory) => {
    memory.store(0, filled(128, 1));
    memory.fence();
    memory.flushLines(0, 64);
  };
  expect(outcomes([0, 64], act)).toEqual(['00', '01', '10', '11']);
});

test('a fence covers the stores before the flush, and not those after it', () => {
  const act = (memory) => {
    memory.store(0, filled(8, 1));
    memory.flushLines(0, 8);
    memory.store(0, filled(8, 2));
    memory.fence();
  };
  expect(outcomes([0], act)).toEqual(['1', '2']);
});

test('each flushed line takes its latency on the clock', () => {
  const memory = createPersistentMemory({ capacityBytes: MIB, lineFlushUs: 0.5 });
  memory.flushLines(60, 70);
  expect(memory.clock.nowUs).toBe(1.5);
});

test('an image holds only what was stored to', () => {
  const memory = createPersistentMemory({ capacityBytes: GIB });
  memory.store(GIB - 8, filled(8, 1));
  expect(memory.image().length).toBeLessThan(2 * KIB);
});

test('the chosen operation throws, and so does everything after it', () => {
  const memory = createPersistentMemory({ capacityBytes: KIB });
  memory.power.cutAfter(2);
  memory.flushLines(0, 256);
  expect(errorCodeOf(() => memory.fence())).toBe('POWER_CUT');
  expect(errorCodeOf(() => memory.view(0, 8))).toBe('POWER_CUT');
});

test('bad settings and foreign images are refused', () => {
  for (const options of [{ capacityBytes: 1500 }, { atomicStoreBytes: 16 }, { lineFlushUs: -1 }]) {
    expect(errorCodeOf(() => createPersistentMemory(options))).toBe('INVALID_ARGUMENT');
  }
  expect(errorCodeOf(() => createPersistentMemory({ image: filled(99, 1) }))).toBe(
    'FOREIGN_FORMAT',
  );
});
