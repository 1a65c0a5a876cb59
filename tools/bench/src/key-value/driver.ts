import type { RunContext } from '../suite.js';
import type { Entry } from './records.js';

export type Visitor = (key: Uint8Array, value: Uint8Array) => void;

/** One store, open. A write is durable once it returns, or once its promise resolves. */
export interface Driver {
  putMany(entries: readonly Entry[]): unknown;
  put(key: Uint8Array, value: Uint8Array): unknown;
  /** The result is the caller's to keep, as are a scan's keys and values. */
  get(key: Uint8Array): Uint8Array | undefined;
  /** Without `from`, starts at the first key. Without `limit`, goes on to the last. */
  scan(visit: Visitor, from?: Uint8Array, limit?: number): unknown;
  close(): unknown;
}

export type OpenDriver = () => Driver | Promise<Driver>;

/** Imports a store's code, so that the time to open it leaves that out. */
export type LoadDriver = (context: RunContext, memoryBytes: number) => Promise<OpenDriver>;
