import { MIB, type MovingObject, Random } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { openWal, type Wal } from '@floatgate/recovery-wal';
import { openTprTree, type TprCounters, type TprOptions } from '@floatgate/spatial-tpr';
import { once } from '../claim.js';

/** Enough for one parent of about 70 leaves, which is the paper's mean fan-out. */
const OBJECTS = 250_000;
const SIDE = 250_000;
const MAX_SPEED = 20;
const QUERY_SIDE = 1000;
const HORIZON = 60;
const CACHE_ENTRIES = 100;

function report(random: Random, id: number, time: number): MovingObject {
  const [x, y] = [SIDE * random.fraction(), SIDE * random.fraction()];
  const [vx, vy] = [0, 0].map(() => MAX_SPEED * (2 * random.fraction() - 1));
  return { id: String(id), time, x, y, vx, vy };
}

const loadedImage = once(() => {
  const device = createMemoryDevice();
  const pages = openWal(device, { memoryBytes: 96 * MIB });
  const random = new Random(1);
  openTprTree(pages).write(Array.from({ length: OBJECTS }, (_, id) => report(random, id, 0)));
  pages.checkpoint();
  return device.image();
});

const openLoaded = (): Wal =>
  openWal(createMemoryDevice({ image: loadedImage() }), { memoryBytes: 32 * MIB });

/** Over two horizons, 2,000 objects report a new place and course, each followed by five queries. */
export function runTraffic(options: TprOptions): TprCounters {
  const index = openTprTree(openLoaded(), options);
  const random = new Random(2);
  const steps = 2000;
  for (let step = 1; step <= steps; step++) {
    const time = (2 * HORIZON * step) / steps;
    index.upsert(report(random, random.below(OBJECTS), time));
    for (let query = 0; query < 5; query++) {
      const [minX, minY] = [random.below(SIDE), random.below(SIDE)];
      const box = { minX, minY, maxX: minX + QUERY_SIDE, maxY: minY + QUERY_SIDE };
      index.within(box, time + random.below(HORIZON));
    }
  }
  return index.counters;
}

/** A read-only index never empties a cache, so each one is filled and then asked for other keys. */
export function fullCacheFalsePositiveRate(options: TprOptions): number {
  const pages = openLoaded();
  const random = new Random(3);
  const time = 10 * HORIZON;
  openTprTree(pages).upsert(report(random, 0, time));
  let [wrong, absent] = [0, 0];
  for (let filter = 0; filter < 200; filter++) {
    const index = openTprTree(pages, { ...options, readOnly: true });
    const { counters } = index;
    const ask = (): unknown =>
      index.nearest({ x: random.below(SIDE), y: random.below(SIDE) }, time, 1);
    while (counters.tightenings < CACHE_ENTRIES) ask();
    const before = { ...counters };
    for (let query = 0; query < 20; query++) ask();
    const falsePositives = counters.falsePositives - before.falsePositives;
    wrong += falsePositives;
    absent += falsePositives + counters.filterRejections - before.filterRejections;
  }
  return wrong / absent;
}
