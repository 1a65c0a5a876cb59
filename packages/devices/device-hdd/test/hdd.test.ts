import { KIB, MIB, Random } from '@floatgate/core';
import { createHdd } from '@floatgate/device-hdd';
import {
  blockDeviceWorkload,
  checkPowerCuts,
  errorCodeOf,
  testBlockDevice,
} from '@floatgate/testkit';
import { expect, test } from 'vitest';

const subject = { medium: createHdd, mount: (device) => device };
const data = new Uint8Array(4 * KIB);
const TURN_US = 6000;

testBlockDevice(test, subject);

test('flushed writes survive power cuts', () => {
  checkPowerCuts(subject, blockDeviceWorkload({ spanBytes: 64 * KIB }));
});

function randomPages(count) {
  const random = new Random(1);
  const pages = createHdd().traits.capacityBytes / data.length;
  return Array.from({ length: count }, () => ({
    offsetBytes: random.below(pages) * data.length,
    data,
  }));
}

function timeOf(batches) {
  const disk = createHdd();
  for (const batch of batches) disk.read(batch);
  return disk.clock.nowUs;
}

test('random reads cost what the traits estimate, with half a turn of waiting', () => {
  const disk = createHdd();
  for (const transfer of randomPages(4000)) disk.read([transfer]);
  const { fixed, perByte } = disk.traits.costs.readUs;
  expect(disk.clock.nowUs / 4000 / (fixed + perByte * data.length)).toBeCloseTo(1, 1);
  expect(disk.counters.rotationUs / 4000 / TURN_US).toBeCloseTo(0.5, 1);
});

test('seeks run from the shortest to the longest with distance', () => {
  const seekTo = (offsetBytes) => {
    const disk = createHdd({ capacityBytes: 64 * MIB });
    disk.read([{ offsetBytes, data }]);
    return disk.counters.seekUs;
  };
  expect([8 * KIB, MIB / 2, 64 * MIB - data.length].map(seekTo)).toEqual([0, 400, 8000]);
  expect(seekTo(16 * MIB)).toBeGreaterThan(4000);
  expect(seekTo(16 * MIB)).toBeLessThan(4400);
});

test('a sequential scan moves a track in each turn', () => {
  const pages = Array.from({ length: 1280 }, (_, page) => [
    { offsetBytes: page * data.length, data },
  ]);
  // The first sector has just passed when the command is decoded, which costs one more turn.
  expect(timeOf(pages)).toBeCloseTo(11 * TURN_US);
});

test('each flushed append waits a turn for its sector', () => {
  const disk = createHdd();
  for (let page = 0; page < 100; page++) {
    disk.write([{ offsetBytes: page * data.length, data }]);
    disk.flush();
  }
  expect(disk.clock.nowUs / 100 / TURN_US).toBeCloseTo(1, 1);
  expect(disk.counters.seeks).toBe(0);
});

test('a batch is served in one sweep, whatever its order', () => {
  const pages = randomPages(200);
  expect(timeOf([pages])).toBe(timeOf([pages.toReversed()]));
  expect(timeOf([pages])).toBeLessThan(0.6 * timeOf(pages.map((page) => [page])));
});

test('a request that arrives while the arm is busy queues', () => {
  const [first, second] = randomPages(2);
  const disk = createHdd();
  disk.read([first]);
  disk.clock.nowUs = 0;
  disk.read([second]);
  expect(disk.clock.nowUs).toBe(timeOf([[first], [second]]));
});

test.each([{ rpm: 0 }, { trackBytes: Number.NaN }, { maxSeekUs: 1 }, { capacityBytes: Infinity }])(
  '%o is refused',
  (options) => expect(errorCodeOf(() => createHdd(options))).toBe('INVALID_ARGUMENT'),
);
