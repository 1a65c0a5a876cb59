import { SectorMedium } from '@floatgate/sector-medium';
import { errorCodeOf, testBlockDevice } from '@floatgate/testkit';
import { expect, test } from 'vitest';

const format = { name: 'example image', magic: 'EXim', version: 1 };
const costs = { readUs: { fixed: 1, perByte: 0 }, writeUs: { fixed: 1, perByte: 0 } };
const medium = (options) => new SectorMedium(format, { costs, ...options });

testBlockDevice(test, { medium, mount: (device) => device });

test('an image fixes the geometry, and opens only under its own format', () => {
  const image = medium({ capacityBytes: 8192, atomicWriteBytes: 1024 }).image();
  expect(medium({ image, capacityBytes: 512 }).traits).toMatchObject({
    capacityBytes: 8192,
    atomicWriteBytes: 1024,
  });
  const other = { ...format, magic: 'EXot' };
  expect(errorCodeOf(() => new SectorMedium(other, { costs, image }))).toBe('FOREIGN_FORMAT');
});
