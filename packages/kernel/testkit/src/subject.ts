import type { Counters, MediumOptions, SimulatedMedium } from '@floatgate/core';

/** How to build the part under test, in two steps so that the power can fail between them. */
export interface Subject<Part, Medium extends SimulatedMedium = SimulatedMedium> {
  /** Builds the bottom device. Pass the options on. */
  medium(options: MediumOptions): Medium;
  /** Opens the whole stack on it: formats it if it is blank, and otherwise recovers. */
  mount(medium: Medium): Part;
  /** The counters that a power-cut run reports and can be told to reach. Default: the part's. */
  counters?(part: Part): Counters;
}

/** The `test` function of Vitest, node:test or any framework like them. */
export type DeclareTest = (name: string, run: () => void) => unknown;

export interface Mounted<Part> {
  readonly part: Part;
  readonly medium: SimulatedMedium;
  /** Pulls the plug, and opens a new stack from the image alone. */
  reopen(): Mounted<Part>;
}

export function mount<Part>(subject: Subject<Part>, options: MediumOptions = {}): Mounted<Part> {
  const medium = subject.medium(options);
  const reopen = (): Mounted<Part> =>
    mount(subject, { image: medium.image(), seed: (options.seed ?? 1) + 1 });
  return { part: subject.mount(medium), medium, reopen };
}

/** Picks a size for a test: `quick` when FLOATGATE_EFFORT is "quick", and otherwise `long`. */
export function effort<Size>(quick: Size, long: Size): Size {
  return globalThis.process?.env.FLOATGATE_EFFORT === 'quick' ? quick : long;
}
