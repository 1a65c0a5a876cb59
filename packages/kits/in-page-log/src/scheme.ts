import type { Format } from '@floatgate/core';
import type { EraseUnit } from './erase-unit.js';
import type { Judge, LogRecord } from './records.js';

/** The decisions that set one in-page logging scheme apart from another. */
export interface Scheme {
  /** Seals the system log's blocks, so that no other scheme opens the chip. */
  readonly format: Format;
  /** What a merge does with each record. */
  readonly judgeMerge: Judge;
  /**
   * Called once a merge has replaced `old`. True keeps its blocks, until the scheme hands it to
   * `InPageStorage.discard`.
   */
  merged?(old: EraseUnit, applied: readonly LogRecord[], carried: readonly LogRecord[]): boolean;
  /** Called once an in-memory log sector, which ends with `last`, is on flash. */
  sectorFlushed?(last: LogRecord): void;
}
