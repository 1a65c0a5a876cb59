import { readUint32 } from '@floatgate/core';
import { Entry } from '@floatgate/sorted-runs';
import type { EntryList } from './entry-list.js';

// A branch is a sorted list of entries: a child's lower bound, and its id. The first key is empty.

export const CHILD_ID_BYTES = 4;

/** Leaves are level 0, so the root's level is `height - 1`. An empty tree has height 0. */
export interface TreeRoot {
  readonly id: number;
  readonly height: number;
}

/** A node, and the part of a sorted batch that belongs under it. */
export interface Visit {
  readonly id: number;
  /** Among its parent's children. */
  readonly position: number;
  readonly entries: EntryList;
}

const entry = new Entry();

export function childAt(branch: EntryList, position: number): number {
  return readUint32(branch.bytes, branch.read(position, entry).end - CHILD_ID_BYTES);
}

/** The position of the child that covers `key`. */
export function childFor(branch: EntryList, key: Uint8Array): number {
  return branch.countThrough(key) - 1;
}

/** Divides a sorted batch among the children that it touches. */
export function visitsBelow(branch: EntryList, entries: EntryList): Visit[] {
  const visits: Visit[] = [];
  for (let start = 0; start < entries.count; ) {
    const position = childFor(branch, entries.keyAt(start));
    const isLast = position + 1 === branch.count;
    const end = isLast ? entries.count : entries.countBelow(branch.keyAt(position + 1), start + 1);
    visits.push({ id: childAt(branch, position), position, entries: entries.slice(start, end) });
    start = end;
  }
  return visits;
}
