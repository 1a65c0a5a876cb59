import { FloatgateError, KIB, MIB, Random, seal } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { checkPowerCuts, errorCodeOf, testVolume, volumeWorkload } from '@floatgate/testkit';
import { openVolume } from '@floatgate/volume';
import { describe, expect, test } from 'vitest';

const tiny = { pageBytes: 1024, logReserveBytes: 8 * KIB };
const subject = { medium: createMemoryDevice, mount: (device) => openVolume(device, tiny) };
const filled = (length, byte) => new Uint8Array(length).fill(byte);
const firstBytes = (volume) => Array.from(volume.replay(), ({ bytes }) => bytes[0]);

function contents(device, lengthBytes) {
  const data = new Uint8Array(lengthBytes);
  device.read([{ offsetBytes: 0, data }]);
  return data;
}

function deviceWith(data) {
  const device = createMemoryDevice();
  device.write([{ offsetBytes: 0, data }]);
  return device;
}

/** The bytes of a volume with a manifest and three records. */
function sample({ isClosed = false } = {}) {
  const device = createMemoryDevice();
  const volume = openVolume(device, tiny);
  volume.publish(filled(30, 8));
  volume.publish(filled(30, 9));
  for (const byte of [1, 2, 3]) volume.append(filled(40, byte));
  if (isClosed) volume.close();
  return contents(device, volume.usage().spanBytes);
}

function outcome(data) {
  try {
    const volume = openVolume(deviceWith(data));
    return `${volume.manifest[0]}:${firstBytes(volume)} torn ${volume.counters.tornRecords}`;
  } catch (error) {
    return error.code;
  }
}

describe('with tiny settings', () => testVolume(test, subject));
describe('on a device of fixed size', () =>
  testVolume(test, {
    medium: (options) => createMemoryDevice({ capacityBytes: 4 * MIB, ...options }),
    mount: (device) => openVolume(device, { logAlignBytes: 4096 }),
  }));

test('records and manifests survive power cuts, from creation on', () => {
  checkPowerCuts(subject, volumeWorkload(), { reach: ['publishes', 'logGrowths'] });
});

test('a small append is one sector and one flush, in space written before', () => {
  const device = createMemoryDevice();
  const volume = openVolume(device);
  for (let count = 0; count < 1000; count++) volume.append(filled(140, 1));
  volume.publish(filled(1, 1));
  const [before, usage] = [device.io.snapshot(), volume.usage()];
  for (let count = 0; count < 1000; count++) volume.append(filled(140, 2));
  expect(device.io.since(before)).toMatchObject({
    writes: 1000,
    flushes: 1000,
    bytesWritten: 512_000,
  });
  expect(volume.usage()).toEqual(usage);
});

test('a large record is written once, in one request', () => {
  const device = createMemoryDevice();
  const requests = [];
  const write = device.write.bind(device);
  device.write = (transfers, purpose) => {
    if (purpose === 'log') requests.push(...transfers.map(({ data }) => data.length));
    write(transfers, purpose);
  };
  openVolume(device).append(filled(5 * MIB, 1));
  expect(requests).toEqual([5 * MIB + 512]);
});

test('opening, reading and closing write nothing', () => {
  for (const device of [createMemoryDevice(), deviceWith(sample())]) {
    const before = device.power.operations;
    const volume = openVolume(device);
    firstBytes(volume);
    volume.close();
    expect([device.power.operations - before, device.io.trims]).toEqual([0, 0]);
  }
});

test.each([
  [false, ['9:1,2 torn 1', '9:1,2,3 torn 0', 'CORRUPT']],
  [true, ['9:1,2,3 torn 0', 'CORRUPT']],
])('no flipped byte gives a stale state unreported (closed: %s)', (isClosed, expected) => {
  const data = sample({ isClosed });
  const outcomes = new Set();
  for (let offset = 0; offset < data.length; offset++) {
    if (offset % 512 > 64 || data[offset - (offset % 512)] === 0) continue;
    outcomes.add(outcome(data.with(offset, data[offset] ^ 0x10)));
  }
  expect([...outcomes].sort()).toEqual(expected);
});

test('a file that is cut short anywhere, or zeroed at its start, is corrupt', () => {
  const data = sample();
  for (let length = 512; length <= data.length - 1024; length += 512) {
    expect(outcome(data.subarray(0, length))).toBe('CORRUPT');
  }
  expect(outcome(data.slice().fill(0, 0, 32 * KIB))).toBe('CORRUPT');
});

test('damage in mid-log is corrupt, and salvage reads the other records', () => {
  const data = sample();
  const second = data.findIndex((_, at) => data.subarray(at, at + 40).every((byte) => byte === 2));
  data.fill(0, second - 20, second + 40);
  expect(outcome(data)).toBe('CORRUPT');
  const volume = openVolume(deviceWith(data), { salvage: true });
  expect([firstBytes(volume), volume.counters.lostRecords]).toEqual([[1, 3], 1]);
  expect(errorCodeOf(() => volume.append(filled(1, 1)))).toBe('READ_ONLY');
});

test('a damaged copy of the header is reported, and repaired by the next write', () => {
  const device = deviceWith(sample().fill(0, 0, 512));
  const volume = openVolume(device);
  expect(volume.counters.damagedHeaders).toBe(1);
  volume.append(filled(1, 4));
  expect(openVolume(device).counters.damagedHeaders).toBe(0);
});

test('foreign and newer bytes are refused', () => {
  expect(outcome(new Random(1).bytes(512))).toBe('FOREIGN_FORMAT');
  const newer = seal({ name: 'volume', magic: 'FGvo', version: 2 }, filled(9, 0), 512);
  expect(outcome(newer)).toBe('NEWER_FORMAT');
});

test('a full volume refuses more, still publishes, and logs into scattered holes', () => {
  const device = createMemoryDevice({ capacityBytes: 256 * KIB });
  const volume = openVolume(device, tiny);
  const pages = [];
  const fill = () => {
    for (;;) pages.push(volume.allocate(1));
  };
  expect(errorCodeOf(fill)).toBe('DEVICE_FULL');
  volume.publish(filled(1, 1));
  expect(errorCodeOf(() => volume.append(filled(50 * KIB, 1)))).toBe('DEVICE_FULL');
  for (const page of pages.filter((_, index) => index % 2)) volume.free(page);
  volume.publish(filled(1, 2));
  volume.append(filled(50 * KIB, 2));
  expect(firstBytes(openVolume(device))).toEqual([2]);
});

test('a record refused by a full disk never comes back, and writes resume', () => {
  const device = createMemoryDevice();
  const volume = openVolume(device);
  volume.append(filled(9, 1));
  const write = device.write.bind(device);
  device.write = (transfers) => {
    device.write = write;
    write(transfers);
    throw new FloatgateError('DEVICE_FULL', 'No room.');
  };
  expect(errorCodeOf(() => volume.append(filled(9, 2)))).toBe('DEVICE_FULL');
  expect(firstBytes(openVolume(device))).toEqual([1]);
  volume.append(filled(9, 3));
  expect(firstBytes(openVolume(device))).toEqual([1, 3]);
});

test.each(['write', 'flush'])('after a failed %s it reads, but writes no more', (call) => {
  const device = createMemoryDevice();
  const volume = openVolume(device);
  volume.append(filled(9, 1));
  device[call] = () => {
    delete device[call];
    throw new FloatgateError('IO_FAILED', 'The medium failed.');
  };
  expect(errorCodeOf(() => volume.append(filled(9, 2)))).toBe('IO_FAILED');
  expect(errorCodeOf(() => volume.append(filled(9, 3)))).toBe('IO_FAILED');
  expect(errorCodeOf(() => volume.publish(filled(9, 3)))).toBe('IO_FAILED');
  expect(firstBytes(volume)).toEqual([1]);
});

test('churn of mixed sizes stays compact, and freed space is trimmed', () => {
  const device = createMemoryDevice();
  const volume = openVolume(device, tiny);
  const random = new Random(1);
  const live = [];
  for (let step = 0; step < 5000; step++) {
    live.push(volume.allocate(random.between(1, 2 ** random.between(0, 7))));
    if (live.length > 100) volume.free(live.splice(random.below(100), 1)[0]);
    if (step % 10 === 0) volume.publish(filled(1, 1));
  }
  expect(volume.usage().spanBytes).toBeLessThan(2 * volume.usage().usedBytes);
  const page = live[0].firstPage;
  volume.write([{ page, data: filled(1024, 7) }]);
  for (const extent of live) volume.free(extent);
  for (let count = 0; count < 2; count++) volume.publish(filled(1, 1));
  expect(volume.usage().spanBytes).toBeLessThan(40 * KIB);
  expect(contents(device, (page + 1) * 1024).at(-1)).toBe(0);
});
