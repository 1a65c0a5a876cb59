import { createMemoryDevice } from '@floatgate/device-memory';
import {
  blockDeviceWorkload,
  checkPowerCuts,
  errorCodeOf,
  testBlockDevice,
} from '@floatgate/testkit';
import { expect, test } from 'vitest';

const subject = { medium: createMemoryDevice, mount: (device) => device };

testBlockDevice(test, subject);

test('flushed writes survive power cuts', () => {
  checkPowerCuts(subject, blockDeviceWorkload({ spanBytes: 64 * 1024 }));
});

/** What two sectors can hold after two unflushed writes to both, over many seeds. */
function outcomes(options) {
  const seen = new Set();
  for (let seed = 1; seed <= 300; seed++) {
    const device = createMemoryDevice({ ...options, seed });
    for (const byte of [1, 2])
      device.write([{ offsetBytes: 0, data: new Uint8Array(1024).fill(byte) }]);
    const data = new Uint8Array(1024);
    createMemoryDevice({ image: device.image() }).read([{ offsetBytes: 0, data }]);
    seen.add(`${data[0]}${data[512]}`);
  }
  return [...seen].sort();
}

test('a cut drops, reorders and tears unflushed writes', () => {
  expect(outcomes({})).toEqual(['00', '01', '02', '10', '11', '12', '20', '21', '22']);
});

test('a cut never tears the atomic unit', () => {
  expect(outcomes({ atomicWriteBytes: 1024 })).toEqual(['00', '11', '22']);
});

test('the chosen operation throws, and so does everything after it', () => {
  const device = createMemoryDevice();
  const transfers = [{ offsetBytes: 0, data: new Uint8Array(512) }];
  device.power.cutAfter(2);
  device.write(transfers);
  expect(errorCodeOf(() => device.flush())).toBe('POWER_CUT');
  expect(errorCodeOf(() => device.read(transfers))).toBe('POWER_CUT');
});

test('a damaged or foreign image is refused', () => {
  const image = createMemoryDevice().image();
  image[image.length - 1] ^= 1;
  expect(errorCodeOf(() => createMemoryDevice({ image }))).toBe('CORRUPT');
  expect(errorCodeOf(() => createMemoryDevice({ image: new Uint8Array(99) }))).toBe(
    'FOREIGN_FORMAT',
  );
});
