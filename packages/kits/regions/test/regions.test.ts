import { equalBytes, GIB, KIB, MIB, Random } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { openRegions } from '@floatgate/regions';
import { errorCodeOf } from '@floatgate/testkit';
import { expect, test } from 'vitest';

const format = { name: 'test layout', magic: 'TEST', version: 1 };

function overwrite(device, offsetBytes, change) {
  const data = new Uint8Array(512);
  device.read([{ offsetBytes, data }]);
  change(data);
  device.write([{ offsetBytes, data }]);
}

test('regions that grow in turn keep their own bytes, across reopening', () => {
  const random = new Random(1);
  const device = createMemoryDevice({ capacityBytes: 4 * MIB });
  const models = [0, 1, 2].map(() => new Uint8Array(MIB));
  for (let step = 0; step < 200; step++) {
    const number = random.below(3);
    const offsetBytes = random.below(8 * step + 1) * 512;
    const data = random.bytes(random.between(1, 60) * 512);
    openRegions(device, format).region(number).write([{ offsetBytes, data }]);
    models[number].set(data, offsetBytes);
  }
  models.forEach((model, number) => {
    const data = new Uint8Array(MIB).fill(1);
    openRegions(device, format)
      .region(number)
      .read([{ offsetBytes: 0, data }]);
    expect(equalBytes(data, model)).toBe(true);
  });
});

test('the map of two terabyte regions fits the superblock', () => {
  const layout = openRegions(createMemoryDevice(), format);
  layout.saveState(new Uint8Array(128));
  for (const number of [0, 1]) layout.region(number).reserve(1024 * GIB);
  expect(layout.region(1).reservedBytes).toBeLessThan(1.13 * 1024 * GIB);
});

test('a reservation that does not fit takes nothing', () => {
  const layout = openRegions(createMemoryDevice({ capacityBytes: MIB }), format);
  expect(errorCodeOf(() => layout.region(0).reserve(MIB))).toBe('DEVICE_FULL');
  layout.region(1).reserve(MIB - 32 * KIB);
  expect(layout.region(0).reservedBytes).toBe(0);
});

test('one damaged copy of the superblock loses nothing, and two are reported', () => {
  const device = createMemoryDevice();
  const layout = openRegions(device, format);
  for (const byte of [1, 2]) layout.saveState(Uint8Array.of(byte));
  overwrite(device, 0, (data) => data.fill(9, 20, 21));
  expect([...openRegions(device, format).state]).toEqual([2]);
  overwrite(device, 16 * KIB, (data) => data.fill(9, 20, 21));
  expect(errorCodeOf(() => openRegions(device, format))).toBe('CORRUPT');
});

test('foreign and newer devices are refused', () => {
  const device = createMemoryDevice();
  openRegions(device, { ...format, version: 2 }).saveState(Uint8Array.of(1));
  expect(errorCodeOf(() => openRegions(device, format))).toBe('NEWER_FORMAT');
  expect(errorCodeOf(() => openRegions(device, { ...format, magic: 'ELSE' }))).toBe(
    'FOREIGN_FORMAT',
  );
});
