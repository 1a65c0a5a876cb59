import { FloatgateError } from '../../../packages/kernel/core/src/index.js';

/** What one run of one contender measured, by metric name. It may leave any metric out. */
export type Measurements = Record<string, number | undefined>;

export interface Target {
  /** The least ratio where higher is better, and the greatest where lower is. */
  readonly ratio: number;
  /** A contender's name. Default: the best peer. */
  readonly against?: string;
}

export interface Metric {
  readonly name: string;
  /** With its unit. */
  readonly label: string;
  readonly better: 'higher' | 'lower';
  readonly targets?: readonly Target[];
}

export interface RunContext {
  /** An empty folder on the disk under test. It is removed after the run. */
  readonly folder: string;
  /** Imports one of the contender's `packages`, by its name without the version. */
  importPeer<Module>(name: string): Promise<Module>;
}

export interface Contender {
  readonly name: string;
  /** Each of ours is compared with the best peer. A probe is a limit, and never the best peer. */
  readonly role: 'ours' | 'peer' | 'probe';
  /** Such as `lmdb@3`. They are installed outside the workspace when this contender first runs. */
  readonly packages?: readonly string[];
  /** Runs in a process of its own. It checks its results, and throws on a wrong one. */
  run(context: RunContext): Measurements | Promise<Measurements>;
}

/** A whole number above zero, given on the command line as `--NAME`. */
export interface SizeOption {
  readonly default: number;
  readonly help: string;
}

export interface Settings<Size extends string = string> {
  readonly sizes: Readonly<Record<Size, number>>;
  /** Each `--stack`, or else the suite's `defaultStacks`. */
  readonly stacks: readonly string[];
}

export interface Suite<Size extends string = string> {
  readonly summary: string;
  readonly sizes: Readonly<Record<Size, SizeOption>>;
  /** Leave it out if the suite takes no `--stack`. */
  readonly defaultStacks?: readonly string[];
  readonly metrics: readonly Metric[];
  /** Called in the runner and again in each contender's process, so it only describes. */
  contenders(settings: Settings<Size>): Contender[];
}

/** Infers the names of a suite's sizes. A suite's file exports the result as `suite`. */
export function defineSuite<Size extends string>(suite: Suite<Size>): Suite<Size> {
  return suite;
}

export function wrongResult(message: string): FloatgateError {
  return new FloatgateError('CHECK_FAILED', `Wrong result: ${message}.`);
}

export function badUsage(message: string): FloatgateError {
  return new FloatgateError('INVALID_ARGUMENT', message);
}
