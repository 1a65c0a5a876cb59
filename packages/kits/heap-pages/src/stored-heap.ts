import type { PagePlaces, Relation } from '@floatgate/core';
import type { HeapLayout } from './layout.js';

/** All that a device needs to read a table by itself. */
export interface StoredHeap extends PagePlaces {
  readonly layout: HeapLayout;
  readonly pageBytes: number;
}

export interface HeapRelation extends Relation {
  /**
   * Where the rows lie, for as long as this relation lasts. Undefined unless every one of them is
   * in its own page, and every page is up to date in its place on the device.
   */
  locate(): StoredHeap | undefined;
}
