import {
  type Counters,
  type ExtentSpace,
  FloatgateError,
  GIB,
  type RowBatch,
  requireInteger,
} from '@floatgate/core';
import { Arena, columnIndex, ioBufferBytes, RowKey, spillSpace } from '@floatgate/rows';
import type { JoinCounters, JoinQuery, JoinRun } from './join.js';
import { JoinOutput } from './output.js';
import { relationSide, type Side } from './side.js';

const MIN_MEMORY_PAGES = 16;
/** Offsets into the budget are 32-bit integers. */
const MAX_MEMORY_BYTES = 2 * GIB - 1;
/** Of the budget, for each of the input and output buffers. */
const BUFFER_SHARE = 1 / 64;

export interface JoinContext {
  readonly parent: Side;
  readonly child: Side;
  /** The budget, less the input and output buffers. */
  readonly arena: Arena;
  readonly inputBuffer: Uint8Array;
  readonly output: JoinOutput;
  readonly space: ExtentSpace;
  /** The largest of the inputs' and the temporary space's. */
  readonly pageBytes: number;
}

function largestPageBytes({ parent, child, temporary }: JoinQuery): number {
  return Math.max(parent.pageBytes, child.pageBytes, temporary?.pageBytes ?? 0);
}

function bufferBytes(query: JoinQuery): number {
  return ioBufferBytes(query.memoryBytes * BUFFER_SHARE, largestPageBytes(query));
}

/** The size of the arena that a run of this query would get. Throws if the budget is unusable. */
export function workingBytes(query: JoinQuery): number {
  const least = MIN_MEMORY_PAGES * largestPageBytes(query);
  return (
    requireInteger('memoryBytes', query.memoryBytes, least, MAX_MEMORY_BYTES) -
    2 * bufferBytes(query)
  );
}

export function joinKeys({ parent, child, on }: JoinQuery): [parent: RowKey, child: RowKey] {
  if (on.length === 0)
    throw new FloatgateError('INVALID_ARGUMENT', 'A join needs a pair of columns in `on`.');
  const [parentKey, childKey] = [parent, child].map(
    ({ columns }, side) =>
      new RowKey(
        columns,
        on.map((names) => columnIndex(columns, names[side])),
      ),
  );
  const part = parentKey.types.findIndex((type, at) => type !== childKey.types[at]);
  if (part < 0) return [parentKey, childKey];
  throw new FloatgateError(
    'INVALID_ARGUMENT',
    `"${on[part][0]}" is ${parentKey.types[part]} but "${on[part][1]}" is ${childKey.types[part]}. Join columns of the same type.`,
  );
}

/** Does for every join what comes before and after its `body`: checks, counts and cleaning up. */
export function startJoin<Own extends Counters>(
  query: JoinQuery,
  own: Own,
  body: (context: JoinContext, counters: JoinCounters & Own) => Iterable<RowBatch>,
): JoinRun<Own> {
  workingBytes(query);
  const [parentKey, childKey] = joinKeys(query);
  const counters = { rows: 0, pagesRead: 0, tempPagesRead: 0, tempPagesWritten: 0, ...own };
  const common: JoinCounters = counters;
  const inputs = [...new Set([query.parent, query.child])];
  const inputPages = (): number => inputs.reduce((sum, input) => sum + input.counters.pagesRead, 0);

  function* joined(): Generator<RowBatch, void> {
    const arena = new Arena(new Uint8Array(query.memoryBytes));
    const output = new JoinOutput(arena.take(bufferBytes(query)));
    const context = {
      parent: relationSide(query.parent, parentKey, true),
      child: relationSide(query.child, childKey, false),
      inputBuffer: arena.take(bufferBytes(query)),
      arena,
      output,
      space: spillSpace(query, largestPageBytes(query), common),
      pageBytes: largestPageBytes(query),
    };
    yield* body(context, counters);
    yield* output.flush();
  }

  function* counted(): Generator<RowBatch, void> {
    const pagesBefore = inputPages();
    try {
      for (const batch of joined()) {
        common.rows += batch.count;
        common.pagesRead = inputPages() - pagesBefore;
        yield batch;
      }
    } finally {
      common.pagesRead = inputPages() - pagesBefore;
      query.temporary?.release();
    }
  }

  let hasStarted = false;
  return {
    columns: [...query.parent.columns, ...query.child.columns],
    counters,
    [Symbol.iterator](): Iterator<RowBatch> {
      if (hasStarted)
        throw new FloatgateError('CLOSED', 'This result has been read. Run the join again.');
      hasStarted = true;
      return counted();
    },
  };
}
