import { FloatgateError, KIB, MIB } from '@floatgate/core';
import { openCache } from '@floatgate/device-cache';
import { createMemoryDevice } from '@floatgate/device-memory';
import {
  blockDeviceWorkload,
  checkPowerCuts,
  effort,
  errorCodeOf,
  runPowerCuts,
  testBlockDevice,
} from '@floatgate/testkit';
import { describe, expect, test } from 'vitest';
import { get, media, open, PAGE, put } from './rig.js';

const subjectOf = (frames, slots, options) => ({
  medium: media,
  mount: (devices) => open(devices, frames, slots, options),
});

describe('GD2L and CAC', () => testBlockDevice(test, subjectOf(16, 200)));
describe('LRU and CC, with one frame and one slot', () =>
  testBlockDevice(test, subjectOf(1, 1, { bufferPolicy: 'lru', admission: 'cc' })));

const reach = ['admissions', 'rejections', 'evictions', 'writeBacks', 'ssdHits'];

test.each([
  ['one directory block', 3, 8, 24],
  ['two directory blocks', 4, 40, 64],
])('flushed writes survive cuts to both devices, with %s', (_, frames, slots, pages) => {
  const workload = blockDeviceWorkload({ spanBytes: pages * PAGE });
  const report = checkPowerCuts(subjectOf(frames, slots), workload, { reach, warmUpSteps: 100 });
  expect(report.cuts).toBeGreaterThanOrEqual(effort(100, 1000));
});

test.each(['ssd', 'hdd'])('the cuts notice when the %s ignores flushes', (name) => {
  const subject = {
    medium: media,
    mount(devices) {
      devices[name].flush = () => {};
      return open(devices, 3, 8);
    },
  };
  const workload = blockDeviceWorkload({ spanBytes: 24 * PAGE });
  expect(runPowerCuts(subject, workload, { cuts: 1000 }).failures).not.toEqual([]);
});

test('of two stored copies of a page the later wins, and the other never returns', () => {
  const devices = media();
  const cache = open(devices, 1, 60);
  for (let page = 0; page < 50; page++) put(cache, page, 1);
  cache.flush();
  const firstBlock = [{ offsetBytes: 32 * KIB, data: new Uint8Array(512) }];
  devices.ssd.read(firstBlock);
  cache.trim([{ offsetBytes: 0, lengthBytes: PAGE }]);
  put(cache, 0, 2);
  cache.flush();
  devices.ssd.write(firstBlock);
  const recovered = open(devices, 1, 60);
  expect(get(recovered, 0)).toBe(2);
  recovered.drain();
  expect(get(open(media({ image: devices.image() }), 1, 60), 0)).toBe(2);
});

test('a damaged directory, a foreign SSD and another disk are refused', () => {
  const devices = media();
  open(devices, 1, 8);
  const codeWith = (changed, options) =>
    errorCodeOf(() => open({ ...devices, ...changed }, 4, 8, options));
  expect(codeWith({ hdd: createMemoryDevice({ capacityBytes: MIB }) })).toBe('INCOMPATIBLE');
  expect(codeWith({}, { pageBytes: 2 * PAGE })).toBe('INCOMPATIBLE');
  expect(codeWith({ ssd: createMemoryDevice({ capacityBytes: 36 * KIB }) })).toBe('DEVICE_FULL');
  const foreign = createMemoryDevice();
  put(foreign, 0, 7);
  expect(codeWith({ ssd: foreign })).toBe('FOREIGN_FORMAT');
  put(devices.ssd, 32, 0);
  expect(codeWith({})).toBe('CORRUPT');
});

test.each([
  { pageBytes: 1536 },
  { memoryBytes: 100 },
  { cacheBytes: 0 },
  { admission: 'lru' },
  { bufferPolicy: 'cac' },
  { expansion: 0 },
  { costs: { hddRead: 1 } },
])('%o is refused, and nothing is written', (options) => {
  const devices = media();
  expect(errorCodeOf(() => open(devices, 4, 8, options))).toBe('INVALID_ARGUMENT');
  expect(devices.power.operations).toBe(0);
});

test('by default the cache takes all of the SSD', () => {
  const cache = openCache({ ...media(), ssd: createMemoryDevice({ capacityBytes: MIB }) });
  cache.write([{ offsetBytes: 0, data: new Uint8Array(2 * MIB) }]);
  cache.flush();
  // Of 256 pages, the header takes 8, the directory 1 and the spare slots 16.
  expect(cache.counters.admissions - cache.counters.evictions).toBe(231);
});

test('after a failure below, nothing is served until the cache is reopened', () => {
  const devices = media();
  const cache = open(devices, 1, 8);
  put(cache, 0, 1);
  cache.flush();
  put(cache, 0, 2);
  devices.ssd.write = () => {
    throw new FloatgateError('IO_FAILED', 'The SSD failed.');
  };
  expect(errorCodeOf(() => get(cache, 1))).toBe('IO_FAILED');
  delete devices.ssd.write;
  expect(errorCodeOf(() => cache.flush())).toBe('IO_FAILED');
  expect(get(open(devices, 1, 8), 0)).toBe(1);
});
