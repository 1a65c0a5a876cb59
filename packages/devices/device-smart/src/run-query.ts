import {
  type Column,
  FloatgateError,
  fieldEnd,
  isFloatgateError,
  KIB,
  MIB,
  type Relation,
  type RowBatch,
  requireInteger,
  roundUp,
} from '@floatgate/core';
import type { HeapRelation } from '@floatgate/heap-pages';
import { NO_BYTES, ScanCursor } from '@floatgate/rows';
import { type Plan, planQuery, type Query } from './plan.js';
import { Program, type Rows } from './program.js';
import type { Grant, Operation, StoredTable } from './protocol.js';
import type { SmartDevice } from './smart-device.js';

export interface QueryOptions {
  /** Where to try first. Without it, the same plan runs on the host. */
  readonly device?: SmartDevice;
  readonly grant?: Grant;
  /** The host's: half for reading, and half for a join's hash table. Default 16 MiB. */
  readonly memoryBytes?: number;
}

/** The result, made as it is iterated. Leaving the loop early closes the session. */
export interface QueryRun extends Iterable<RowBatch> {
  readonly columns: readonly Column[];
  /** Why the host did the work, if it did. It is known once iteration has begun. */
  readonly hostReason: string | undefined;
}

const OUTPUT_BYTES = 16 * KIB;
const NO_IDS = new Float64Array(0);

/** Pushes a query down into the device, and falls back on the host where the device cannot run it. */
export function runQuery(query: Query<Relation>, options: QueryOptions = {}): QueryRun {
  const { device, grant, memoryBytes = 16 * MIB } = options;
  requireInteger('memoryBytes', memoryBytes, 4 * OUTPUT_BYTES, 1024 * MIB);
  const plan = planQuery(query);
  const run = {
    columns: plan.columns,
    hostReason: undefined as string | undefined,
    *[Symbol.iterator](): Generator<RowBatch> {
      run.hostReason = undefined;
      run.hostReason = device ? yield* onDevice(query, device, grant) : 'no device was given';
      if (run.hostReason) yield* onHost(query, plan, memoryBytes);
    },
  };
  return run;
}

/** Returns why it cannot, if so, before it has yielded a row. */
function* onDevice(
  query: Query<Relation>,
  device: SmartDevice,
  grant: Grant | undefined,
): Generator<RowBatch, string | undefined> {
  const operation = operationFor(query, device);
  if (!operation) return 'a table has dirty pages or moved rows, or is not on this device';
  let session: number;
  try {
    session = device.openSession(operation, grant);
  } catch (error) {
    if (isFloatgateError(error, 'BUSY')) return "the device's threads or memory are taken";
    throw error;
  }
  try {
    for (;;) {
      const { status, rows } = device.get(session);
      if (status === 'out-of-memory') return "the joined table does not fit in the device's memory";
      if (rows) yield rows;
      if (status === 'done') return undefined;
      // This throws once the snapshot is released, after which its pages may be written over.
      query.from.fetch(NO_IDS, { buffer: NO_BYTES }).next();
    }
  } finally {
    device.closeSession(session);
  }
}

function operationFor(query: Query<Relation>, device: SmartDevice): Operation | undefined {
  const from = describe(query.from, device);
  if (!query.join) return from && { ...query, from, join: undefined };
  const table = describe(query.join.table, device);
  return from && table && { ...query, from, join: { on: query.join.on, table } };
}

function describe(
  relation: Relation & Partial<HeapRelation>,
  device: SmartDevice,
): StoredTable | undefined {
  const heap = relation.locate?.();
  const startBytes = heap && device.startOf(heap.device);
  if (!heap || startBytes === undefined) return undefined;
  const strideBytes = roundUp(heap.pageBytes, device.traits.sectorBytes);
  const extents: [offsetBytes: number, pageCount: number][] = [];
  for (const offsetBytes of heap.offsetsBytes.map((within) => startBytes + within)) {
    const last = extents.at(-1);
    if (last && last[0] + last[1] * strideBytes === offsetBytes) last[1]++;
    else extents.push([offsetBytes, 1]);
  }
  return { columns: relation.columns, layout: heap.layout, pageBytes: heap.pageBytes, extents };
}

function* onHost(query: Query<Relation>, plan: Plan, memoryBytes: number): Generator<RowBatch> {
  const buffer = new Uint8Array(Math.floor(memoryBytes / 2));
  const program = new Program(plan, OUTPUT_BYTES, memoryBytes - buffer.length - OUTPUT_BYTES);
  if (query.join && !program.build(new ScannedRows(query.join.table, plan.reads[1], buffer))) {
    throw new FloatgateError(
      'INVALID_ARGUMENT',
      `The joined table does not fit in ${memoryBytes} bytes. Raise memoryBytes, or use a join that spills.`,
    );
  }
  const rows = new ScannedRows(query.from, plan.reads[0], buffer);
  while (!program.consume(rows)) {
    yield program.output;
    program.output.clear();
  }
  program.finish();
  if (program.output.count > 0) yield program.output;
}

class ScannedRows implements Rows {
  readonly fields: Int32Array;
  private readonly cursor: ScanCursor;

  constructor(relation: Relation, columns: readonly number[], buffer: Uint8Array) {
    this.fields = new Int32Array(columns.length);
    this.cursor = new ScanCursor(relation.scan({ buffer, columns }));
  }

  get bytes(): Uint8Array {
    return this.cursor.bytes;
  }

  next(): boolean {
    const { cursor, fields } = this;
    if (!cursor.next()) return false;
    for (let at = 0; at < fields.length; at++)
      fields[at] = at === 0 ? cursor.start : fieldEnd(cursor.bytes, fields[at - 1]);
    return true;
  }
}
