/** A source of time. Parts are handed one, and never read the system's. */
export interface Clock {
  readonly nowUs: number;
}

/**
 * Simulated time. A device starts each batch at `nowUs` and moves the clock to the moment when the
 * batch ends. It remembers how long each of its own resources stays busy, so a driver may set
 * `nowUs` back to a request's arrival time, and the request then queues behind earlier ones.
 */
export class VirtualClock implements Clock {
  nowUs = 0;
}

export const wallClock: Clock = {
  get nowUs(): number {
    return performance.now() * 1000;
  },
};
