import { type Box, type MovingObject, Random } from '../../../../packages/kernel/core/src/index.js';

/** Metres and seconds. */
export const MAX_SPEED = 30;
export const REPORT_INTERVAL = 60;
const OBJECTS_PER_SQUARE_KM = 4;
const QUERY_SIDE = 1000;

export interface Query {
  readonly box: Box;
  readonly time: number;
}

/**
 * Vehicles spread evenly over a square. Each report is of a random vehicle, which has kept to its
 * course since its last one and now takes a wholly new speed and direction.
 */
export class Fleet {
  now = 0;
  /** Five numbers for each vehicle: time, x, y, vx, vy. */
  private readonly motions: Float64Array;
  private readonly side: number;
  private readonly random = new Random(1);

  constructor(readonly size: number) {
    this.motions = new Float64Array(5 * size);
    this.side = 1000 * Math.sqrt(size / OBJECTS_PER_SQUARE_KM);
  }

  launch(vehicle: number): MovingObject {
    const { random, side } = this;
    return this.report(vehicle, side * random.fraction(), side * random.fraction());
  }

  nextReport(): MovingObject {
    const vehicle = this.random.below(this.size);
    const [time, x, y, vx, vy] = this.motions.subarray(5 * vehicle, 5 * vehicle + 5);
    this.now += REPORT_INTERVAL / this.size;
    return this.report(vehicle, x + vx * (this.now - time), y + vy * (this.now - time));
  }

  /** A square kilometre, up to one interval ahead. */
  nextQuery(): Query {
    const { random, side } = this;
    const [minX, minY] = [side * random.fraction(), side * random.fraction()];
    return {
      box: { minX, minY, maxX: minX + QUERY_SIDE, maxY: minY + QUERY_SIDE },
      time: this.now + REPORT_INTERVAL * random.fraction(),
    };
  }

  /** The fastest linear scan that we could write: one packed array, already in memory. */
  scan({ box: { minX, minY, maxX, maxY }, time }: Query): string[] {
    const { motions } = this;
    const ids: string[] = [];
    for (let at = 0; at < motions.length; at += 5) {
      const elapsed = time - motions[at];
      const x = motions[at + 1] + motions[at + 3] * elapsed;
      // Both sides in one test, which nearly always fails, and so is well predicted.
      if ((x - minX) * (maxX - x) < 0) continue;
      const y = motions[at + 2] + motions[at + 4] * elapsed;
      if (y >= minY && y <= maxY) ids.push(String(at / 5));
    }
    return ids;
  }

  private report(vehicle: number, x: number, y: number): MovingObject {
    const speed = MAX_SPEED * this.random.fraction();
    const angle = 2 * Math.PI * this.random.fraction();
    const [vx, vy] = [speed * Math.cos(angle), speed * Math.sin(angle)];
    this.motions.set([this.now, x, y, vx, vy], 5 * vehicle);
    return { id: String(vehicle), time: this.now, x, y, vx, vy };
  }
}
