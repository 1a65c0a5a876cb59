import { ERASED_BYTE, type Flash, isFilledWith, MIB } from '@floatgate/core';
import { createMemoryDevice, type MemoryDevice } from '@floatgate/device-memory';
import {
  type CrashWorkload,
  checkPowerCuts,
  errorCodeOf,
  type Subject,
  testFlash,
} from '@floatgate/testkit';
import { describe, expect, test } from 'vitest';
import { openZones, shareFlash } from '../src/index.js';

const SHAPE = { pagesPerBlock: 4, pageBytes: 1024, spareBytes: 16, programsPerPage: 2 };

const on = (capacityBytes?: number): Subject<Flash, MemoryDevice> => ({
  medium: (options) => createMemoryDevice({ capacityBytes, ...options }),
  mount: (device) => openZones(device, SHAPE),
});

describe('on a fixed device', () => testFlash(test, on(MIB)));
describe('on a growing device', () => testFlash(test, on()));
describe('a share', () =>
  testFlash(test, { ...on(MIB), mount: (device) => shareFlash(openZones(device, SHAPE), 3, 5) }));

/**
 * Programs half pages, in order. A half is one sector, so it is whole or absent. Contents depend
 * only on the place, so a retry writes the bytes that could revive an undone program.
 */
const HALVES = 2 * SHAPE.pagesPerBlock;
const half = (block: number, index: number) => ({
  page: block * SHAPE.pagesPerBlock + (index >> 1),
  offsetBytes: 512 * (index % 2),
  data: new Uint8Array(512).fill(1 + index),
});
const halves: CrashWorkload<Flash> = {
  atomicity: 'entry',
  plan(flash, state, random) {
    const block = random.below(3);
    const all = Array.from({ length: HALVES }, (_, index) => index);
    const done = all.filter((index) => state.has(`${block}.${index}`));
    if (done.length === HALVES) {
      const changes = new Map(all.map((index) => [`${block}.${index}`, undefined]));
      return { changes, run: () => flash.erase([block]) };
    }
    const next = all.slice(done.length, done.length + random.between(1, 4));
    return {
      changes: new Map(next.map((index) => [`${block}.${index}`, String(1 + index)])),
      run: () => flash.program(next.map((index) => half(block, index))),
    };
  },
  observe(flash) {
    const state = new Map<string, string>();
    for (let block = 0; block < 3; block++) {
      for (let index = 0; index < HALVES; index++) {
        const transfer = half(block, index);
        flash.read([transfer]);
        if (isFilledWith(transfer.data, ERASED_BYTE)) continue;
        expect(index === 0 || state.has(`${block}.${index - 1}`), 'no gap').toBe(true);
        state.set(`${block}.${index}`, String(transfer.data[511]));
      }
    }
    return state;
  },
};

test('a cut leaves each block a prefix of its programs, partial ones included', () => {
  checkPowerCuts(on(), halves, { reach: ['settlements'] });
});

test('a batch of whole pages costs one flush, and opening writes nothing', () => {
  const device = createMemoryDevice();
  const flash = openZones(device, SHAPE);
  flash.read([half(0, 0)]);
  expect(device.io.writes).toBe(0);
  flash.program([half(0, 0)]);
  const before = device.io.flushes;
  flash.program([half(0, 2), half(0, 4), half(1, 0)]);
  expect(device.io.flushes - before).toBe(1);
});

test('the geometry is kept, and what does not fit or belong is refused', () => {
  const device = createMemoryDevice();
  openZones(device, SHAPE).markBad(0);
  expect(openZones(device).geometry).toMatchObject(SHAPE);
  expect(errorCodeOf(() => openZones(device, { pageBytes: 2048 }))).toBe('INCOMPATIBLE');
  expect(errorCodeOf(() => openZones(createMemoryDevice({ capacityBytes: 65536 })))).toBe(
    'DEVICE_FULL',
  );
  const rubbish = new Uint8Array(512).fill(7);
  device.write([{ offsetBytes: 32768, data: rubbish }]);
  expect(errorCodeOf(() => openZones(device).isBad(0))).toBe('CORRUPT');
  const foreign = createMemoryDevice();
  foreign.write([{ offsetBytes: 0, data: rubbish }]);
  expect(errorCodeOf(() => openZones(foreign))).toBe('FOREIGN_FORMAT');
});

test('a share touches only its own blocks', () => {
  const flash = openZones(createMemoryDevice(), SHAPE);
  const share = shareFlash(flash, 3, 2);
  share.program([half(0, 0)]);
  share.markBad(1);
  const data = new Uint8Array(1);
  flash.read([{ page: 3 * SHAPE.pagesPerBlock, data }]);
  expect([data[0], flash.isBad(4), flash.isBad(1)]).toEqual([1, true, false]);
  expect(errorCodeOf(() => share.erase([-1]))).toBe('INVALID_ARGUMENT');
  expect(errorCodeOf(() => shareFlash(share, 1, 2))).toBe('INVALID_ARGUMENT');
});
