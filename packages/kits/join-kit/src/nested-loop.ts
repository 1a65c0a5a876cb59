import type { RowBatch } from '@floatgate/core';
import type { RowCursor } from '@floatgate/rows';
import { JoinTable, tableBytes } from './join-table.js';
import type { JoinOutput } from './output.js';
import type { JoinContext } from './run.js';
import type { Side } from './side.js';

/** The side that takes less memory, and then the other. */
export function smallerFirst(left: Side, right: Side): [Side, Side] {
  return tableBytes(left) <= tableBytes(right) ? [left, right] : [right, left];
}

/**
 * Joins each row of `side` with its matches in an indexed table.
 * @param diverts Sees each row first, and returns true if it has dealt with it.
 */
export function* probeTable(
  table: JoinTable,
  { key, isParent }: Side,
  rows: RowCursor,
  output: JoinOutput,
  diverts?: (hash: number) => boolean,
): Generator<RowBatch, void> {
  while (rows.next()) {
    const hash = key.hash(rows.bytes, rows.start);
    if (diverts?.(hash)) continue;
    for (let isFound = table.find(hash, key, rows); isFound; isFound = table.findNext(key, rows)) {
      if (isParent) output.add(rows, table);
      else output.add(table, rows);
      if (output.isFull) yield* output.flush();
    }
  }
}

/** Scans the larger side once for each memoryful of the smaller. It takes any keys, and never writes. */
export function* nestedLoop(
  context: JoinContext,
  counters: { blocks: number },
): Generator<RowBatch, void> {
  const { inputBuffer, output } = context;
  const [outer, inner] = smallerFirst(context.parent, context.child);
  const arena = context.arena.phase();
  const outerRows = outer.open(arena.take(inputBuffer.length));
  const table = new JoinTable(arena.takeRest(), outer.key);
  for (let hasRow = outerRows.next(); hasRow; table.clear()) {
    while (hasRow && table.add(outerRows)) hasRow = outerRows.next();
    table.index();
    counters.blocks++;
    yield* probeTable(table, inner, inner.open(inputBuffer), output);
  }
}
