export { type Mvbt, openMvbt } from './mvbt.js';
export type { MvbtShape } from './survey.js';
export type { MvbtCounters } from './writer.js';
