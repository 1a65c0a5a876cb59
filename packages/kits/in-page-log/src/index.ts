export type { EraseUnit } from './erase-unit.js';
export type { InPageOptions, Layout } from './layout.js';
export {
  type Fate,
  type Judge,
  type LogRecord,
  readRecord,
  recordBytes,
  writeRecord,
} from './records.js';
export type { Scheme } from './scheme.js';
export type { Writer } from './sector-buffer.js';
export { type InPageCounters, InPageStorage } from './storage.js';
