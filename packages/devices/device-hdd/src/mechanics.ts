import { type DeviceCosts, FloatgateError, MIB, type Transfer } from '@floatgate/core';

export interface HddMechanics {
  readonly rpm: number;
  /** What passes under the head in one turn. With `rpm`, it sets the sequential rate. */
  readonly trackBytes: number;
  /** To the next track. */
  readonly minSeekUs: number;
  /** From the first track to the last. */
  readonly maxSeekUs: number;
  /** What the controller spends on a flush, or on a request that does not continue the last. */
  readonly commandUs: number;
}

export type HddCounters = {
  seeks: number;
  seekUs: number;
  rotationUs: number;
  transferUs: number;
};

const DEFAULT_MECHANICS: HddMechanics = {
  rpm: 10_000,
  trackBytes: MIB / 2,
  minSeekUs: 400,
  maxSeekUs: 8000,
  commandUs: 100,
};

/** The mean square root of the distance between two uniform points of a unit interval. */
const MEAN_ROOT_DISTANCE = 8 / 15;

export function resolveMechanics(options: Partial<HddMechanics>): HddMechanics {
  const mechanics = { ...DEFAULT_MECHANICS };
  for (const name of Object.keys(mechanics) as (keyof HddMechanics)[]) {
    const value = options[name] ?? mechanics[name];
    if (!Number.isFinite(value) || value <= 0) refuse(`${name} must be above 0, but is ${value}.`);
    mechanics[name] = value;
  }
  if (mechanics.maxSeekUs < mechanics.minSeekUs) refuse('maxSeekUs must be at least minSeekUs.');
  return mechanics;
}

function refuse(message: string): never {
  throw new FloatgateError('INVALID_ARGUMENT', message);
}

const turnUsOf = ({ rpm }: HddMechanics): number => 60e6 / rpm;

/** What a lone request to a uniformly random place costs on average. */
export function meanCostsOf(mechanics: HddMechanics): DeviceCosts {
  const { commandUs, minSeekUs, maxSeekUs, trackBytes } = mechanics;
  const seekUs = minSeekUs + MEAN_ROOT_DISTANCE * (maxSeekUs - minSeekUs);
  const turnUs = turnUsOf(mechanics);
  const cost = { fixed: commandUs + seekUs + turnUs / 2, perByte: turnUs / trackBytes };
  return { readUs: cost, writeUs: cost };
}

/** One arm over a platter whose angle is a function of time. */
export class Arm {
  readonly counters: HddCounters = { seeks: 0, seekUs: 0, rotationUs: 0, transferUs: 0 };
  private readonly turnUs: number;
  private readonly tracks: number;
  private busyUntilUs = 0;
  private track = 0;
  /** Where the last request ended. One that starts there streams on without positioning. */
  private streamAtBytes: number | undefined;

  constructor(
    private readonly mechanics: HddMechanics,
    capacityBytes: number,
  ) {
    this.turnUs = turnUsOf(mechanics);
    this.tracks = Math.ceil(capacityBytes / mechanics.trackBytes);
  }

  /** Serves a batch in one rising sweep from the arm's track, wrapping once. Returns its end. */
  serve(transfers: readonly Transfer[], arrivalUs: number): number {
    const sorted = transfers
      .filter(({ data }) => data.length > 0)
      .sort((left, right) => left.offsetBytes - right.offsetBytes);
    if (sorted.length === 0) return arrivalUs;
    this.busyUntilUs = Math.max(this.busyUntilUs, arrivalUs);
    const ahead = sorted.findIndex(({ offsetBytes }) => this.trackOf(offsetBytes) >= this.track);
    for (let served = 0; served < sorted.length; served++) {
      const { offsetBytes, data } = sorted[(Math.max(0, ahead) + served) % sorted.length];
      if (offsetBytes !== this.streamAtBytes) this.position(offsetBytes);
      this.spend('transferUs', (this.turnUs * data.length) / this.mechanics.trackBytes);
      this.streamAtBytes = offsetBytes + data.length;
      this.track = this.trackOf(this.streamAtBytes - 1);
    }
    return this.busyUntilUs;
  }

  /** The platter turns on during a flush, so the next append has missed its sector. */
  flush(arrivalUs: number): number {
    this.streamAtBytes = undefined;
    this.busyUntilUs = Math.max(this.busyUntilUs, arrivalUs) + this.mechanics.commandUs;
    return this.busyUntilUs;
  }

  private position(offsetBytes: number): void {
    const { commandUs, minSeekUs, maxSeekUs, trackBytes } = this.mechanics;
    this.busyUntilUs += commandUs;
    const distance = Math.abs(this.trackOf(offsetBytes) - this.track);
    if (distance > 0) {
      // The arm speeds up for half of the way and brakes for the rest, hence the square root.
      const stroke = Math.sqrt((distance - 1) / Math.max(1, this.tracks - 2));
      this.counters.seeks++;
      this.spend('seekUs', minSeekUs + stroke * (maxSeekUs - minSeekUs));
    }
    const turns = (offsetBytes % trackBytes) / trackBytes - this.busyUntilUs / this.turnUs;
    this.spend('rotationUs', (turns - Math.floor(turns)) * this.turnUs);
  }

  private spend(activity: Exclude<keyof HddCounters, 'seeks'>, timeUs: number): void {
    this.counters[activity] += timeUs;
    this.busyUntilUs += timeUs;
  }

  private trackOf(offsetBytes: number): number {
    return Math.floor(offsetBytes / this.mechanics.trackBytes);
  }
}
