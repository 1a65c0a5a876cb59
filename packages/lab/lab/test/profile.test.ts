import { Latencies } from '@floatgate/core';
import { expect, it } from 'vitest';
import { Profiler } from '../src/index.js';

it.each([1, 63, 64, 65, 100_001])('profiles %i operations in bounded space', (count) => {
  let written = 500;
  const erases = Uint32Array.of(4, 9);
  const latencies = new Latencies();
  const profiler = new Profiler(() => ({ hostBytes: written, nandBytes: 3 * written }), erases);
  for (let done = 1; done <= count; done++) {
    written += 10;
    latencies.add(done === count ? 5000 : 20);
    profiler.advanceTo(done);
  }
  erases[1] += 2;
  const { timeline, percentiles, erasesByBlock } = profiler.finish(latencies);
  expect(timeline.length).toBeLessThanOrEqual(64);
  expect(timeline.length).toBeGreaterThanOrEqual(Math.min(count, 32));
  expect(new Set(timeline.map(({ done }) => done)).size).toBe(timeline.length);
  expect(timeline.at(-1)).toEqual({ done: count, hostBytes: 10 * count, nandBytes: 30 * count });
  expect(percentiles[0]).toEqual({ share: 0.5, latencyUs: count === 1 ? 5000 : 20 });
  expect(percentiles.at(-1).latencyUs).toBe(5000);
  expect([...erasesByBlock]).toEqual([0, 2]);
});
