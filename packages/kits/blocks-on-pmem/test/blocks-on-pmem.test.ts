import { openBlocksOnPmem } from '@floatgate/blocks-on-pmem';
import { KIB, Random } from '@floatgate/core';
import { createPersistentMemory } from '@floatgate/device-pmem';
import {
  blockDeviceWorkload,
  checkPowerCuts,
  errorCodeOf,
  testBlockDevice,
} from '@floatgate/testkit';
import { expect, test } from 'vitest';

const medium = (options) =>
  createPersistentMemory({ capacityBytes: 256 * KIB, atomicStoreBytes: 8, ...options });

testBlockDevice(test, { medium, mount: openBlocksOnPmem });

test.each([512, 4096])('blocks of %i bytes are never torn by a power cut', (blockBytes) => {
  const subject = { medium, mount: (memory) => openBlocksOnPmem(memory, { blockBytes }) };
  checkPowerCuts(subject, blockDeviceWorkload({ spanBytes: 20 * blockBytes }));
});

test('a full device can be rewritten whole in one request', () => {
  const device = openBlocksOnPmem(medium());
  const { capacityBytes } = device.traits;
  const found = new Uint8Array(capacityBytes);
  for (const seed of [1, 2, 3]) {
    const data = new Random(seed).bytes(capacityBytes);
    device.write([{ offsetBytes: 0, data }]);
    device.read([{ offsetBytes: 0, data: found }]);
    expect(Buffer.compare(found, data)).toBe(0);
  }
});

test('a damaged block is reported', () => {
  const memory = medium();
  const device = openBlocksOnPmem(memory);
  const transfers = [{ offsetBytes: 0, data: new Uint8Array(4096).fill(7) }];
  device.write(transfers);
  memory.store(2048, Uint8Array.of(6));
  expect(errorCodeOf(() => device.read(transfers))).toBe('CORRUPT');
});
