import type { Counters } from '../counters.js';

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A report: the object was at (x, y) at `time`, and moves by (vx, vy) in each unit of time. */
export interface MovingObject extends Point {
  readonly id: string;
  readonly time: number;
  readonly vx: number;
  readonly vy: number;
}

export type MovingObjectEdit = MovingObject | { readonly id: string; readonly delete: true };

/** A rectangle that includes its edges. */
export interface Box {
  readonly minX: number;
  readonly minY: number;
  readonly maxX: number;
  readonly maxY: number;
}

export interface Neighbour extends MovingObject {
  /** From the query's point, at the query's time. */
  readonly distance: number;
}

/** What the edits of one write did. Deleting an absent id counts as nothing. */
export interface MovingObjectTally {
  readonly inserted: number;
  readonly updated: number;
  /** Reports that were ignored, because a later one of the same object is held. */
  readonly outdated: number;
  readonly deleted: number;
}

/**
 * The latest report of each object, searchable by where it will be. Every write is atomic, and
 * durable on return. A query about a time before {@link now} throws `INVALID_ARGUMENT`.
 */
export interface MovingObjectIndex {
  readonly size: number;
  /** The latest time reported since the index was last empty, and undefined while it is. */
  readonly now: number | undefined;
  readonly counters?: Counters;
  /** Applies the edits in order. Of two reports with the same id and time, the second wins. */
  write(edits: readonly MovingObjectEdit[]): MovingObjectTally;
  /** False if a later report is held. */
  upsert(object: MovingObject): boolean;
  /** False if there was no such object. */
  delete(id: string): boolean;
  get(id: string): MovingObject | undefined;
  /** The objects in the box at `time`, or at any moment from then to `until`, in no order. */
  within(box: Box, time: number, until?: number): MovingObject[];
  /** The `count` objects that are nearest to the point at `time`, nearest first. */
  nearest(point: Point, time: number, count: number): Neighbour[];
  /** Every object, in no order. A write ends the iteration with `CLOSED`. */
  objects(): IterableIterator<MovingObject>;
  /** Reads everything, and throws `CORRUPT` if the structure contradicts itself. */
  check(): void;
  /** It does not close the layer below. */
  close(): void;
}
