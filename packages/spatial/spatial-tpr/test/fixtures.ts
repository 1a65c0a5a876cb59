import { Random } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { openWal } from '@floatgate/recovery-wal';
import { expect } from 'vitest';
import { type Box, type MovingObject, openTprTree, type TprOptions } from '../src/index.js';

export const SIDE = 10_000;
export const EVERYWHERE = { minX: -1e300, minY: -1e300, maxX: 1e300, maxY: 1e300 };

export function open(options: TprOptions = {}, memoryBytes = 64 << 20) {
  const device = createMemoryDevice();
  const pages = openWal(device, { memoryBytes });
  const reopen = (more: TprOptions = {}) =>
    openTprTree(openWal(createMemoryDevice({ image: device.image() })), { ...options, ...more });
  return { device, pages, index: openTprTree(pages, options), reopen };
}

export function randomObject(random: Random, id: string, time: number): MovingObject {
  const speed = () => (random.chance(0.1) ? 0 : 10 * random.fraction() - 5);
  return {
    id,
    time,
    x: SIDE * random.fraction(),
    y: SIDE * random.fraction(),
    vx: speed(),
    vy: speed(),
  };
}

export function fleet(count: number, seed = 1, time = 0) {
  const random = new Random(seed);
  return Array.from({ length: count }, (_, id) => randomObject(random, String(id), time));
}

export function randomBox(random: Random, side: number): Box {
  const [minX, minY] = [random.below(SIDE - side), random.below(SIDE - side)];
  return { minX, minY, maxX: minX + side, maxY: minY + side };
}

/** Solves for the times of entering and leaving, which the index does not. */
export function visits(
  { time, x, y, vx, vy }: MovingObject,
  box: Box,
  from: number,
  until: number,
) {
  if (from === until) {
    const [atX, atY] = [x + vx * (from - time), y + vy * (from - time)];
    return atX >= box.minX && atX <= box.maxX && atY >= box.minY && atY <= box.maxY;
  }
  const span = (start: number, speed: number, min: number, max: number) => {
    if (speed === 0) return start >= min && start <= max ? [from, until] : [until + 1, from];
    const times = [time + (min - start) / speed, time + (max - start) / speed];
    return speed > 0 ? times : times.reverse();
  };
  const [alongX, alongY] = [span(x, vx, box.minX, box.maxX), span(y, vy, box.minY, box.maxY)];
  return Math.max(from, alongX[0], alongY[0]) <= Math.min(until, alongX[1], alongY[1]);
}

export const idsOf = (objects: Iterable<MovingObject>) =>
  Array.from(objects, ({ id }) => id).sort();

export function expectBruteForce(
  index: ReturnType<typeof openTprTree>,
  objects: readonly MovingObject[],
  box: Box,
  time: number,
  duration: number,
) {
  for (const until of [time, time + duration]) {
    const expected = objects.filter((object) => visits(object, box, time, until));
    expect(idsOf(index.within(box, time, until)).join()).toBe(idsOf(expected).join());
  }
  const distanceOf = (object: MovingObject) => {
    const gapX = object.x + object.vx * (time - object.time) - box.minX;
    const gapY = object.y + object.vy * (time - object.time) - box.minY;
    return Math.sqrt(gapX * gapX + gapY * gapY);
  };
  const nearest = index.nearest({ x: box.minX, y: box.minY }, time, 7);
  const distances = [...Float64Array.from(objects.map(distanceOf)).sort().subarray(0, 7)];
  expect(nearest.map(({ distance }) => distance)).toEqual(distances);
  expect(nearest.map(distanceOf)).toEqual(distances);
}
