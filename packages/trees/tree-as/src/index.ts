export type { Subfile } from './address-table.js';
export { type AppendStore, type AsCounters, type AsOptions, openAppendStore } from './store.js';
