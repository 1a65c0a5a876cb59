export { Cascade, type CascadeCounters, type Scheme } from './cascade.js';
export { FencedIndex, type FencedShape } from './fenced-index.js';
export type { Frozen } from './ledger.js';
export type { RunOutput, Sieve } from './merge.js';
export { fencesPerPage } from './plan.js';
export { type Run, sumOf } from './run.js';
export type { FencedOptions, Settings } from './settings.js';
export { StampedEntry } from './stamped-entry.js';
export { View } from './view.js';
