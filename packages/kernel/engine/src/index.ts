export { type KeyEncoding, type KeyTypes, MAX_KEY_BYTES } from './encodings/keys.js';
export type { OrderedKey } from './encodings/ordered.js';
export type { ValueEncoding, ValueTypes } from './encodings/values.js';
export { checkStoreOptions, createStore } from './store.js';
export type {
  Collection,
  Encodings,
  EngineOptions,
  RangeOptions,
  Reader,
  Snapshot,
  Store,
  StoreHost,
  StoreOptions,
  StoreStats,
  Transaction,
  Versions,
  Writer,
} from './types.js';
