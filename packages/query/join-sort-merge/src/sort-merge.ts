import type { RowBatch } from '@floatgate/core';
import {
  type Amount,
  type JoinAlgorithm,
  type JoinContext,
  type JoinEstimate,
  type JoinQuery,
  type Side,
  startJoin,
  workingBytes,
} from '@floatgate/join-kit';
import { type Arena, ExternalSort, type RowCursor, SORT_SLOT_BYTES } from '@floatgate/rows';
import { KeyGroup } from './key-group.js';

export type SortMergeCounters = {
  /** Sorted runs written, by merges too. */
  runs: number;
};

/** Of memory, for the parents that share one key. */
const GROUP_SHARE = 1 / 32;
/** What a sort needs to be able to merge. */
const MIN_SORT_PAGES = 4;
/** A sort keeps a sixteenth of its memory for writing. */
const SORT_FILL = 0.9;

const sortBytes = ({ rows, bytes }: Amount): number => (bytes + rows * SORT_SLOT_BYTES) / SORT_FILL;

export function createSortMergeJoin(): JoinAlgorithm<SortMergeCounters> {
  return { name: 'sort-merge', estimate, run: (query) => startJoin(query, { runs: 0 }, sortMerge) };
}

function* sortMerge(context: JoinContext, counters: SortMergeCounters): Generator<RowBatch, void> {
  const { parent, child, arena, inputBuffer, output, space } = context;
  const group = new KeyGroup(
    parent.key,
    arena.take(arena.freeBytes * GROUP_SHARE),
    inputBuffer,
    space,
  );
  const [parents, children] = sortBoth(context, arena, counters);
  let hasParent = parents.next();
  let hasChild = children.next();
  while (hasParent && hasChild) {
    const order = parent.key.compare(
      parents.bytes,
      parents.start,
      child.key,
      children.bytes,
      children.start,
    );
    if (order < 0) hasParent = parents.next();
    if (order > 0) hasChild = children.next();
    if (order !== 0) continue;
    hasParent = group.load(parents);
    for (; hasChild && group.matches(child.key, children); hasChild = children.next()) {
      const held = group.inMemory();
      for (
        let rows: RowCursor | undefined = held;
        rows;
        rows = rows === held ? group.spilled() : undefined
      ) {
        while (rows.next()) {
          output.add(rows, children);
          if (output.isFull) yield* output.flush();
        }
      }
    }
  }
}

/** Inputs that fit together are sorted side by side. Otherwise each in turn has all the memory. */
function sortBoth(context: JoinContext, arena: Arena, counters: SortMergeCounters): RowCursor[] {
  const { parent, child, inputBuffer, space, pageBytes } = context;
  const whole = arena.phase().takeRest();
  const totalBytes = sortBytes(parent) + sortBytes(child);
  const fits = totalBytes <= whole.length;
  const leastBytes = MIN_SORT_PAGES * pageBytes;
  const parentBytes = (whole.length * (sortBytes(parent) + 1)) / (totalBytes + 2);
  const shares = [
    arena.take(Math.max(leastBytes, Math.min(parentBytes, whole.length - leastBytes))),
    arena.takeRest(),
  ];
  const sorts = [parent, child].map((side: Side, at) => {
    const sort = new ExternalSort(side.key, fits ? shares[at] : whole, space);
    for (const rows = side.open(inputBuffer); rows.next(); )
      sort.add(rows.bytes, rows.start, rows.end);
    if (!fits) sort.spill();
    return sort;
  });
  const cursors = sorts.map((sort, at) => sort.sorted(shares[at]));
  counters.runs = sorts[0].runsWritten + sorts[1].runsWritten;
  return cursors;
}

function estimate(query: JoinQuery): JoinEstimate {
  const { parent, child, temporary } = query;
  const memoryBytes = workingBytes(query) * (1 - GROUP_SHARE);
  const runs = (sortBytes(parent.size) + sortBytes(child.size)) / memoryBytes;
  const fanIn = memoryBytes / (temporary?.pageBytes ?? parent.pageBytes) - 1;
  const passes = runs <= 1 ? 0 : Math.ceil(Math.log(runs) / Math.log(fanIn));
  return {
    parentScans: 1,
    childScans: 1,
    tempBytes: passes * (parent.size.bytes + child.size.bytes),
    plan: passes > 0 ? 'writes both inputs as sorted runs' : 'sorts both inputs in memory',
  };
}
