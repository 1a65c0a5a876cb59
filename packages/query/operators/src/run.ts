import {
  type Column,
  type Counters,
  type ExtentSpace,
  FloatgateError,
  GIB,
  type Relation,
  type RowBatch,
  requireInteger,
  type TemporarySpace,
} from '@floatgate/core';
import { Arena, spillSpace } from '@floatgate/rows';

export interface OperatorQuery {
  readonly input: Relation;
  /** Everything that the operator holds. At least 32 pages, and under 2 GiB. */
  readonly memoryBytes: number;
  /** For this run alone, which releases it however it ends. Without it, a spill is an error. */
  readonly temporary?: TemporarySpace;
  /** How many domains to read at once, if memory allows. Default: the device's queue depth. */
  readonly domains?: number;
}

export type OperatorCounters = {
  rows: number;
  pagesRead: number;
  tempPagesRead: number;
  tempPagesWritten: number;
};

/** The result, made as it is iterated. It can be iterated once, and leaving the loop ends it. */
export interface OperatorRun<Own extends Counters> extends Iterable<RowBatch> {
  readonly columns: readonly Column[];
  readonly counters: Readonly<OperatorCounters & Own>;
}

export interface OperatorContext {
  readonly arena: Arena;
  readonly space: ExtentSpace;
  /** The larger of the input's and the temporary space's. */
  readonly pageBytes: number;
}

const MIN_MEMORY_PAGES = 32;

/** Does what comes before and after an operator's `body`: checks, counts and cleaning up. */
export function startOperator<Own extends Counters>(
  query: OperatorQuery,
  columns: readonly Column[],
  own: Own,
  body: (context: OperatorContext, counters: Own) => Iterable<RowBatch>,
): OperatorRun<Own> {
  const { input, memoryBytes, temporary, domains = 1 } = query;
  const pageBytes = Math.max(input.pageBytes, temporary?.pageBytes ?? 0);
  requireInteger('memoryBytes', memoryBytes, MIN_MEMORY_PAGES * pageBytes, 2 * GIB - 1);
  requireInteger('domains', domains, 1);
  const counters = { rows: 0, pagesRead: 0, tempPagesRead: 0, tempPagesWritten: 0, ...own };
  const common: OperatorCounters = counters;

  function* run(): Generator<RowBatch, void> {
    const pagesBefore = input.counters.pagesRead;
    try {
      const arena = new Arena(new Uint8Array(memoryBytes));
      const space = spillSpace(query, pageBytes, common);
      for (const batch of body({ arena, space, pageBytes }, counters)) {
        common.rows += batch.count;
        yield batch;
      }
    } finally {
      common.pagesRead = input.counters.pagesRead - pagesBefore;
      temporary?.release();
    }
  }

  let hasStarted = false;
  return {
    columns,
    counters,
    [Symbol.iterator](): Iterator<RowBatch> {
      if (hasStarted)
        throw new FloatgateError('CLOSED', 'This result has been read. Run the query again.');
      hasStarted = true;
      return run();
    },
  };
}
