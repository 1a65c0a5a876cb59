import { fieldAt, fieldEnd, type Relation, type RowBatch, requireInteger } from '@floatgate/core';
import {
  type Amount,
  type HashJoinCounters,
  hashJoin,
  hashJoinCounters,
  hashJoinTempBytes,
  type JoinAlgorithm,
  type JoinContext,
  type JoinEstimate,
  JoinOutput,
  type JoinQuery,
  joinKeys,
  startJoin,
  tableBytes,
  workingBytes,
} from '@floatgate/join-kit';
import { BatchBuilder, ExternalSort, type RowCursor, SORT_SLOT_BYTES } from '@floatgate/rows';
import { entryAmount, entrySide, TYPICAL_ID_BYTES } from './entries.js';
import { BY_ID, OrderedFetch } from './ordered-fetch.js';

export interface ParaHashOptions {
  /** How many domains ParaScan keeps busy. Default: as many as its buffer has chunks. */
  readonly domains?: number;
}

export type ParaHashCounters = HashJoinCounters & {
  /** Of `pagesRead`, those that the two fetches read. */
  pagesFetched: number;
  /** Sorted runs written to put the fetches in page order. */
  runs: number;
};

const MIN_SORT_PAGES = 4;
const MINI_JOIN_BUFFER_PAGES = 3;
/** Of memory: the least and most for sorting row ids, and that for a round of a fetch. */
const MIN_ID_SORT_SHARE = 1 / 16;
const MAX_ID_SORT_SHARE = 0.4;
const ROUND_SHARE = 1 / 8;

export function createParaHashJoin({
  domains,
}: ParaHashOptions = {}): JoinAlgorithm<ParaHashCounters> {
  if (domains !== undefined) requireInteger('domains', domains, 1);
  return {
    name: 'parahash',
    estimate,
    run: (query) =>
      startJoin(query, { ...hashJoinCounters(), pagesFetched: 0, runs: 0 }, (context, counters) =>
        paraHashJoin(query, context, counters, domains),
      ),
  };
}

const rowBytes = ({ size }: Relation): number => size.bytes / Math.max(1, size.rows);

/** The rows that are fetched first go through a sort, so they had better be the narrow ones. */
const fetchesParentFirst = ({ parent, child }: JoinQuery): boolean =>
  rowBytes(parent) <= rowBytes(child);

/** The sort of row ids gets what the hash table is not expected to need. */
function idSortBytes(entries: readonly Amount[], memoryBytes: number, pageBytes: number): number {
  const miniJoinBytes = Math.min(...entries.map(tableBytes)) + MINI_JOIN_BUFFER_PAGES * pageBytes;
  const spareShare = 0.9 - miniJoinBytes / memoryBytes;
  const share = Math.min(MAX_ID_SORT_SHARE, Math.max(MIN_ID_SORT_SHARE, spareShare));
  return Math.max(MIN_SORT_PAGES * pageBytes, memoryBytes * share);
}

function* paraHashJoin(
  query: JoinQuery,
  context: JoinContext,
  counters: ParaHashCounters,
  domains: number | undefined,
): Generator<RowBatch, void> {
  const { arena, inputBuffer, output, space, pageBytes } = context;
  const isParentFirst = fetchesParentFirst(query);
  const [first, second] = isParentFirst ? [query.parent, query.child] : [query.child, query.parent];
  const parent = entrySide(query.parent, context.parent, domains);
  const child = entrySide(query.child, context.child, domains);
  const idSort = new ExternalSort(
    BY_ID,
    arena.take(idSortBytes([parent, child], arena.freeBytes, pageBytes)),
    space,
  );
  const request = new BatchBuilder(arena.take(pageBytes / 2));
  const addRequest = (sort: ExternalSort): void => {
    request.endRow();
    sort.add(request.bytes, 0, request.ends[0]);
    request.clear();
  };

  // ParaScan, ParaHash and MiniJoin. Each match becomes a request for one row, with the other's id.
  const keyParts = query.on.length;
  for (const { count, bytes, starts } of miniJoin({ ...context, parent, child }, counters)) {
    for (let match = 0; match < count; match++) {
      const parentId = fieldAt(bytes, starts[match], keyParts);
      const childId = fieldAt(bytes, parentId, keyParts + 1);
      const firstId = isParentFirst ? parentId : childId;
      const secondId = isParentFirst ? childId : parentId;
      request.addPacked(bytes, firstId, fieldEnd(bytes, firstId));
      request.addPacked(bytes, secondId, fieldEnd(bytes, secondId));
      addRequest(idSort);
    }
  }

  // One sort puts only one relation in page order, so the first's rows ride through a second sort.
  const roundMemory = arena.take(arena.freeBytes * ROUND_SHARE);
  const rowSort = new ExternalSort(BY_ID, arena.takeRest(), space);
  const fetchFrom = (relation: Relation, requests: RowCursor): OrderedFetch =>
    new OrderedFetch(relation, requests, roundMemory, inputBuffer);
  const firstPagesBefore = first.counters.pagesRead;
  const firsts = fetchFrom(first, idSort.sorted());
  for (let row = firsts.next(); row; row = firsts.next()) {
    request.addPacked(firsts.cargo.bytes, firsts.cargo.start, firsts.cargo.end);
    request.addPacked(row.bytes, row.start, row.end);
    addRequest(rowSort);
  }
  idSort.free();
  counters.pagesFetched += first.counters.pagesRead - firstPagesBefore;

  const secondPagesBefore = second.counters.pagesRead;
  const seconds = fetchFrom(second, rowSort.sorted());
  counters.runs = idSort.runsWritten + rowSort.runsWritten;
  for (let row = seconds.next(); row; row = seconds.next()) {
    if (isParentFirst) output.add(seconds.cargo, row);
    else output.add(row, seconds.cargo);
    if (output.isFull) yield* output.flush();
  }
  counters.pagesFetched += second.counters.pagesRead - secondPagesBefore;
}

/** Joins entries, in memory if one side's fit. A match is the parent's entry and then the child's. */
function* miniJoin(context: JoinContext, counters: HashJoinCounters): Generator<RowBatch, void> {
  const arena = context.arena.phase();
  const output = new JoinOutput(arena.take(context.pageBytes));
  yield* hashJoin({ ...context, arena, output }, true, counters);
  yield* output.flush();
}

function estimate(query: JoinQuery): JoinEstimate {
  const { parent, child, temporary, expectedRows = child.size.rows } = query;
  const memoryBytes = workingBytes(query);
  const pageBytes = temporary?.pageBytes ?? parent.pageBytes;
  const [parentKey, childKey] = joinKeys(query);
  const entries = [entryAmount(parent, parentKey), entryAmount(child, childKey)];
  const sortBytes = idSortBytes(entries, memoryBytes, pageBytes);
  const spilled = (requestBytes: number, roomBytes: number): number =>
    expectedRows * (requestBytes + SORT_SLOT_BYTES) > roomBytes ? expectedRows * requestBytes : 0;
  const carriedBytes = TYPICAL_ID_BYTES + Math.min(rowBytes(parent), rowBytes(child));
  /** The pages that hold at least one of so many rows, picked at random. */
  const fetches = ({ size: { pages }, isSequential }: Relation): number =>
    isSequential ? 0 : pages * (1 - Math.exp(-expectedRows / Math.max(1, pages)));
  return {
    parentScans: parent.isSequential ? 2 : 1,
    childScans: child.isSequential ? 2 : 1,
    parentFetches: fetches(parent),
    childFetches: fetches(child),
    tempBytes:
      hashJoinTempBytes(entries, memoryBytes - sortBytes, pageBytes, true) +
      spilled(2 * TYPICAL_ID_BYTES, sortBytes) +
      spilled(carriedBytes, (memoryBytes - sortBytes) * (1 - ROUND_SHARE)),
    plan: 'joins keys and row ids, then fetches the matches',
  };
}
