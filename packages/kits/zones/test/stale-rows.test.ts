import { crc32, writeUint32 } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { openZones } from '@floatgate/zones';
import { expect, test } from 'vitest';

function selfChecked(fill) {
  const record = new Uint8Array(20).fill(fill);
  writeUint32(record, 16, crc32(record.subarray(0, 16)));
  return record;
}

test('a stale row does not pass for a new one when both end in their own CRC-32', () => {
  const device = createMemoryDevice();
  device.trim = () => {};
  const zones = openZones(device);
  zones.program([{ page: 0, spare: selfChecked(1) }]);
  zones.erase([0]);
  // The mark arrives and the row does not, as a power cut can leave them.
  const write = device.write.bind(device);
  device.write = (transfers, purpose) => purpose === 'metadata' && write(transfers, purpose);
  zones.program([{ page: 0, spare: selfChecked(2) }]);
  const spare = new Uint8Array(20);
  openZones(device).read([{ page: 0, spare }]);
  expect(spare).toEqual(new Uint8Array(20).fill(0xff));
});
