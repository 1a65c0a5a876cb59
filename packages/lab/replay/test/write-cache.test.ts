import { KIB, MIB, VirtualClock } from '@floatgate/core';
import { createMemoryDevice, type MemoryDevice } from '@floatgate/device-memory';
import {
  blockDeviceWorkload,
  checkPowerCuts,
  type Subject,
  testBlockDevice,
} from '@floatgate/testkit';
import { test } from 'vitest';
import { createWriteCache } from '../src/index.js';

const subject: Subject<ReturnType<typeof createWriteCache>, MemoryDevice> = {
  medium: (options) => createMemoryDevice({ capacityBytes: MIB, ...options }),
  mount: (device) => createWriteCache(device, { memoryBytes: 32 * KIB, clock: new VirtualClock() }),
};

testBlockDevice(test, subject);

test('a power cut keeps what was flushed', () => {
  checkPowerCuts(subject, blockDeviceWorkload(), { reach: ['writeCacheDestages'] });
});
