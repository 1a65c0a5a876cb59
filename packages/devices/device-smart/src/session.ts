import { FloatgateError, KIB, MIB, requireInteger, roundUp } from '@floatgate/core';
import { isIntactHeapPage, PageCursor } from '@floatgate/heap-pages';
import { type Plan, planQuery } from './plan.js';
import { Program } from './program.js';
import type { Operation, Reply, StoredTable } from './protocol.js';
import type { Resource } from './resource.js';

/** The inside of the device, as a session sees it. */
export interface Hardware {
  readonly sectorBytes: number;
  readonly cores: readonly Resource[];
  readonly memoryBytes: number;
  /** Starts at `startUs`, and returns when the bytes are in the device's memory. */
  load(offsetBytes: number, data: Uint8Array, startUs: number): number;
}

const MAX_PAGE_BYTES = 32 * KIB;
/** Of a session's memory: for pages that are read ahead, and for each of its two result buffers. */
const READ_AHEAD_SHARE = 1 / 4;
const MAX_READ_AHEAD_BYTES = MIB;
const RESULT_SHARE = 1 / 16;
const MAX_RESULT_BYTES = 64 * KIB;

/**
 * One program in the device. It does its work when it is polled, but on its own timeline: flash,
 * the path and the cores overlap, and it runs one result buffer ahead of the host.
 */
export class Session {
  readonly program: Program;
  /** When the work done so far ends. */
  endUs: number;
  private readonly plan: Plan;
  private readonly work: Generator<void, Reply['status']>;
  private status: Reply['status'] = 'running';
  /** For each read-ahead buffer, when it is free. */
  private readonly buffersFreeAtUs: Float64Array;
  private pagesLoaded = 0;
  /** The cores wait for this: for the hash table, or for a result buffer. */
  private mayRunAtUs: number;
  private lastPollUs: number;

  constructor(
    private readonly operation: Operation,
    readonly hardware: Hardware,
    startUs: number,
  ) {
    const { memoryBytes, sectorBytes } = hardware;
    const sizes = [operation.from, operation.join?.table ?? operation.from].map(({ pageBytes }) =>
      roundUp(requireInteger('pageBytes', pageBytes, 1, MAX_PAGE_BYTES), sectorBytes),
    );
    const bufferBytes = Math.max(...sizes);
    const readAheadBytes = Math.min(MAX_READ_AHEAD_BYTES, memoryBytes * READ_AHEAD_SHARE);
    const buffers = Math.max(1, Math.floor(readAheadBytes / bufferBytes));
    const resultBytes = Math.floor(Math.min(MAX_RESULT_BYTES, memoryBytes * RESULT_SHARE));
    const tableBytes = Math.max(0, memoryBytes - buffers * bufferBytes - 2 * resultBytes);
    this.plan = planQuery(operation);
    this.program = new Program(this.plan, resultBytes, tableBytes);
    this.buffersFreeAtUs = new Float64Array(buffers).fill(startUs);
    this.endUs = this.mayRunAtUs = this.lastPollUs = startUs;
    this.work = this.run();
  }

  /** Fills the program's output, or reaches the end. */
  poll(nowUs: number): Reply['status'] {
    this.program.output.clear();
    this.mayRunAtUs = Math.max(this.mayRunAtUs, this.lastPollUs);
    this.lastPollUs = nowUs;
    if (this.status !== 'running') return this.status;
    this.status = this.work.next().value ?? 'running';
    return this.status;
  }

  private *run(): Generator<void, Reply['status']> {
    const { program, plan } = this;
    const { from, join } = this.operation;
    if (join) {
      const rows = new PageCursor(join.table.layout, plan.reads[1]);
      for (const arrivalUs of this.pagesOf(join.table, rows)) {
        if (!this.onCore(arrivalUs, rows, () => program.build(rows))) return 'out-of-memory';
      }
      this.mayRunAtUs = this.endUs;
    }
    const rows = new PageCursor(from.layout, plan.reads[0]);
    for (const arrivalUs of this.pagesOf(from, rows)) {
      while (!this.onCore(arrivalUs, rows, () => program.consume(rows))) yield;
    }
    program.finish();
    return 'done';
  }

  /** Opens the cursor on each page in turn, and yields when that page arrived. */
  private *pagesOf({ extents, pageBytes }: StoredTable, rows: PageCursor): Generator<number> {
    const { buffersFreeAtUs, hardware } = this;
    const data = new Uint8Array(roundUp(pageBytes, hardware.sectorBytes));
    const page = data.subarray(0, pageBytes);
    for (const [firstBytes, pageCount] of extents) {
      for (let number = 0; number < pageCount; number++) {
        const offsetBytes = firstBytes + number * data.length;
        const buffer = this.pagesLoaded++ % buffersFreeAtUs.length;
        const arrivalUs = hardware.load(offsetBytes, data, buffersFreeAtUs[buffer]);
        if (!isIntactHeapPage(page)) {
          throw new FloatgateError(
            'CORRUPT',
            `The table's page at byte ${offsetBytes} fails its checksum. Restore a backup.`,
          );
        }
        rows.open(page);
        yield arrivalUs;
        buffersFreeAtUs[buffer] = this.endUs;
      }
    }
  }

  /** Does some work, and charges the steps that it took to the core that is free first. */
  private onCore(readyUs: number, rows: PageCursor, work: () => boolean): boolean {
    const before = rows.fieldsVisited + this.program.steps;
    const result = work();
    const steps = rows.fieldsVisited + this.program.steps - before;
    const core = this.hardware.cores.reduce((best, other) =>
      other.freeAtUs < best.freeAtUs ? other : best,
    );
    this.endUs = Math.max(this.endUs, core.serve(Math.max(readyUs, this.mayRunAtUs), steps));
    return result;
  }
}
