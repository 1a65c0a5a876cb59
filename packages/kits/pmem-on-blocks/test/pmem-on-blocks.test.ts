import { KIB } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { openPmemOnBlocks } from '@floatgate/pmem-on-blocks';
import {
  checkPowerCuts,
  errorCodeOf,
  persistentMemoryWorkload,
  testPersistentMemory,
} from '@floatgate/testkit';
import { expect, test } from 'vitest';

const medium = (options) => createMemoryDevice({ capacityBytes: 256 * KIB, ...options });
const subject = { medium, mount: openPmemOnBlocks };

testPersistentMemory(test, subject);

test('fenced stores survive power cuts', () => {
  checkPowerCuts(subject, persistentMemoryWorkload());
});

test('a fence writes each flushed page once, and syncs once', () => {
  const device = medium();
  const memory = openPmemOnBlocks(device);
  for (const offset of [0, 64, 9000]) memory.store(offset, Uint8Array.of(1));
  memory.flushLines(0, 128, 'log');
  memory.fence();
  expect(device.io).toMatchObject({ writes: 1, flushes: 1, bytesWrittenFor: { log: 4096 } });
});

test('flushing lines that were never touched keeps what the device holds', () => {
  const device = medium();
  device.write([{ offsetBytes: 0, data: new Uint8Array(512).fill(7) }]);
  const memory = openPmemOnBlocks(device);
  memory.flushLines(0, 64);
  memory.fence();
  expect(openPmemOnBlocks(device).view(0, 1)[0]).toBe(7);
});

test('a capacity beyond the device is refused', () => {
  expect(errorCodeOf(() => openPmemOnBlocks(medium(), { capacityBytes: 512 * KIB }))).toBe(
    'INVALID_ARGUMENT',
  );
});
