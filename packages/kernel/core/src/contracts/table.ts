import type { Counters } from '../counters.js';
import type { Column, FieldValue, Relation } from './relation.js';

/** A row has one value for each column. `update` and `delete` name a row by its id. */
export type TableEdit =
  | { readonly insert: readonly FieldValue[] }
  | { readonly update: number; readonly values: readonly FieldValue[] }
  | { readonly delete: number };

export interface TableSnapshot extends Relation {
  /** Afterwards its scans throw `CLOSED`. */
  release(): void;
}

/** Durable, typed rows. A row keeps its id until it is deleted; a later row may then get that id. */
export interface Table {
  readonly columns: readonly Column[];
  readonly rowCount: number;
  readonly counters?: Counters;
  /**
   * Makes the edits in order, atomically and durably, and returns the ids of the inserted rows.
   * Throws `NOT_FOUND`, having changed nothing, if an edit names no row.
   */
  write(edits: Iterable<TableEdit>): number[];
  get(id: number): FieldValue[] | undefined;
  /** The rows as they are now. Where the layer below has no snapshots, writes are `BUSY` meanwhile. */
  snapshot(): TableSnapshot;
  /** Releases the snapshots. It does not close the layer below. */
  close(): void;
}
