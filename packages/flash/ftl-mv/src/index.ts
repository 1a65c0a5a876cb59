export type { MvFtlCounters } from './counters.js';
export { type MvFtl, type MvFtlOptions, openMvFtl } from './mv-ftl.js';
