export type { FastCounters } from './counters.js';
export { type Fast, openFast } from './fast.js';
export type { FastOptions } from './layout.js';
