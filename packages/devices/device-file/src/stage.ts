import { FloatgateError, MIB } from '@floatgate/core';
import type { FileSystem } from './file-system.js';
import type { Run } from './runs.js';
import { type Job, MAX_JOBS, type PoolCounters, WorkerPool } from './worker-pool.js';

const STAGE_BYTES = 2 * MIB;
const WASM_PAGE_BYTES = 65536;

declare const WebAssembly: {
  Memory: new (limits: object) => { readonly buffer: SharedArrayBuffer };
};

/** WebAssembly memory is the one allocation that JavaScript can get on a page boundary. */
export function allocateAligned(): SharedArrayBuffer {
  const pages = STAGE_BYTES / WASM_PAGE_BYTES;
  try {
    return new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true }).buffer;
  } catch (cause) {
    throw new FloatgateError(
      'UNSUPPORTED',
      'Direct I/O needs WebAssembly memory, which this process cannot get. Leave out `direct`.',
      { cause },
    );
  }
}

/** A job, and the caller's buffers that it covers. */
interface StagedJob extends Job {
  lengthBytes: number;
  readonly buffers: Uint8Array[];
}

/** Moves runs by way of shared memory, since neither a worker nor direct I/O can use a caller's. */
export class Stage {
  private readonly buffer: Uint8Array;
  private readonly pool: WorkerPool;

  constructor(
    fs: FileSystem,
    workers: number,
    counters: PoolCounters,
    memory: SharedArrayBuffer = new SharedArrayBuffer(STAGE_BYTES),
  ) {
    this.buffer = new Uint8Array(memory);
    this.pool = new WorkerPool(fs, this.buffer, workers, counters);
  }

  /** Returns the pieces that failed or came up short. The caller must move those itself. */
  move(fd: number, isWrite: boolean, runs: readonly Run[]): Run[] {
    const unfinished: Run[] = [];
    for (const jobs of planRounds(runs)) {
      if (isWrite) for (const job of jobs) this.copyIn(job);
      this.pool.run(fd, isWrite, jobs);
      jobs.forEach((job, index) => {
        if (this.pool.movedBytes(index) < job.lengthBytes) unfinished.push(job);
        else if (!isWrite) this.copyOut(job);
      });
    }
    return unfinished;
  }

  close(): void {
    this.pool.stop();
  }

  private copyIn({ startInBuffer, buffers }: StagedJob): void {
    for (const data of buffers) {
      this.buffer.set(data, startInBuffer);
      startInBuffer += data.length;
    }
  }

  private copyOut({ startInBuffer, buffers }: StagedJob): void {
    for (const data of buffers) {
      data.set(this.buffer.subarray(startInBuffer, startInBuffer + data.length));
      startInBuffer += data.length;
    }
  }
}

/** Packs runs into rounds that each fit the stage. A run is cut where the stage ends. */
function planRounds(runs: readonly Run[]): StagedJob[][] {
  const rounds: StagedJob[][] = [];
  let round: StagedJob[] = [];
  let usedBytes = STAGE_BYTES;
  for (const run of runs) {
    let { offsetBytes } = run;
    let job: StagedJob | undefined;
    for (let data of run.buffers) {
      for (;;) {
        if (usedBytes === STAGE_BYTES || (!job && round.length === MAX_JOBS)) {
          round = [];
          rounds.push(round);
          usedBytes = 0;
          job = undefined;
        }
        if (!job) {
          job = { offsetBytes, startInBuffer: usedBytes, lengthBytes: 0, buffers: [] };
          round.push(job);
        }
        const roomBytes = STAGE_BYTES - usedBytes;
        const piece = data.length <= roomBytes ? data : data.subarray(0, roomBytes);
        job.buffers.push(piece);
        job.lengthBytes += piece.length;
        usedBytes += piece.length;
        offsetBytes += piece.length;
        if (piece === data) break;
        data = data.subarray(roomBytes);
      }
    }
  }
  return rounds;
}
