import type { ErrorCode } from '@floatgate/core';
import type { Measurements } from '@floatgate/workloads';
import type { AssemblyCode } from './code.js';

export type Criterion = 'time' | 'wear' | 'memory';

/** A stack that ran, and read everything back. */
export interface Trial extends Measurements {
  /** The stack without its device, such as `btree/wal`. */
  readonly software: string;
  readonly simulatedUs: number;
  /** Flash used up: the bytes programmed, or those of the blocks erased if they are more. */
  readonly wearBytes: number;
  /** Heap and buffers that the software held after the last operation. It varies a little. */
  readonly heldBytes: number;
  /** Until the card's rated cycles are spent, levelled evenly. Null without wear. */
  readonly lifetimeDays: number | null;
  /** Whether the device is fast enough for the assumed rate. */
  readonly keepsUp: boolean;
  /** From 1. Equal figures share a place. */
  readonly places: Readonly<Record<Criterion, number>>;
}

/** A stack that could not run. */
export interface Rejection {
  readonly software: string;
  readonly code: ErrorCode;
  readonly reason: string;
}

export interface Advice {
  readonly workload: string;
  readonly by: Criterion;
  /** What every stack was given. */
  readonly conditions: {
    readonly device: string;
    readonly capacityBytes: number;
    readonly memoryBytes: number;
    readonly liveBytes: number;
    readonly batch: number;
    readonly seed: number;
  };
  /** What `lifetimeDays` rests on. */
  readonly assumptions: {
    readonly operationsPerSecond: number;
    readonly cardBytes: number;
    readonly enduranceCycles: number;
  };
  /** Best first. */
  readonly results: readonly Trial[];
  readonly rejected: readonly Rejection[];
  /** Null if no stack could run. */
  readonly winner: (AssemblyCode & { readonly software: string }) | null;
}

export type Unranked = Omit<Trial, 'places'>;

const FIGURES = { time: 'simulatedUs', wear: 'wearBytes', memory: 'heldBytes' } as const;

/** Time, wear and memory break a tie in that order, which puts the inexact figure last. */
export function rank(trials: readonly Unranked[], by: Criterion): Trial[] {
  const placeOf = (trial: Unranked, criterion: Criterion): number =>
    1 + trials.filter((other) => other[FIGURES[criterion]] < trial[FIGURES[criterion]]).length;
  return trials
    .map((trial) => ({
      ...trial,
      places: {
        time: placeOf(trial, 'time'),
        wear: placeOf(trial, 'wear'),
        memory: placeOf(trial, 'memory'),
      },
    }))
    .sort(
      ({ places: a }, { places: b }) =>
        a[by] - b[by] || a.time - b.time || a.wear - b.wear || a.memory - b.memory,
    );
}
