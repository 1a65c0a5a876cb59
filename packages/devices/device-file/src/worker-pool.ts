import { Worker } from 'node:worker_threads';
import type { FileSystem } from './file-system.js';

/** One system call on a slice of the shared buffer. */
export interface Job {
  readonly offsetBytes: number;
  readonly startInBuffer: number;
  readonly lengthBytes: number;
}

export const MAX_JOBS = 256;

// The words of the control block.
const UNCLAIMED = 0;
const UNFINISHED = 1;
const JOB_COUNT = 2;
const FD = 3;
const IS_WRITE = 4;
const CONTROL_WORDS = 5;
/** In `UNCLAIMED`, tells the workers to end. */
const STOP = -1;

// The fields of a job's row.
const OFFSET = 0;
const START = 1;
const LENGTH = 2;
const MOVED = 3;
const ROW_FIELDS = 4;

/** Starting a thread costs as much as a few hundred disk reads, so short-lived users start none. */
const JOBS_BEFORE_STARTING = 256;

// Text rather than a module, so that the workers survive any bundler. A worker reads a job only
// after it has claimed it, and a batch does not end while a claimed job is unfinished, so a worker
// that wakes late can never act on an earlier batch.
const WORKER_SOURCE = `
const { readSync, writeSync } = require('node:fs');
const { control, rows, buffer } = require('node:worker_threads').workerData;
for (let left; (left = Atomics.load(control, ${UNCLAIMED})) !== ${STOP}; ) {
  if (left === 0) Atomics.wait(control, ${UNCLAIMED}, 0);
  else if (Atomics.compareExchange(control, ${UNCLAIMED}, left, left - 1) === left) {
    const row = (control[${JOB_COUNT}] - left) * ${ROW_FIELDS};
    try {
      rows[row + ${MOVED}] = (control[${IS_WRITE}] ? writeSync : readSync)(
        control[${FD}], buffer, rows[row + ${START}], rows[row + ${LENGTH}], rows[row + ${OFFSET}]);
    } catch {}
    if (Atomics.sub(control, ${UNFINISHED}, 1) === 1) Atomics.notify(control, ${UNFINISHED});
  }
}`;

export type PoolCounters = { workersStarted: number; callsByWorkers: number };

/**
 * Threads that share a batch of system calls with the caller. The caller takes jobs like any
 * worker, so a batch never waits for a thread to start, and still ends if none ever does.
 */
export class WorkerPool {
  private readonly control = new Int32Array(new SharedArrayBuffer(4 * CONTROL_WORDS));
  private readonly rows = new Float64Array(new SharedArrayBuffer(8 * ROW_FIELDS * MAX_JOBS));
  private readonly fs: FileSystem;
  private readonly buffer: Uint8Array;
  private readonly counters: PoolCounters;
  private workersToStart: number;
  private jobsWorthSharing = 0;

  constructor(fs: FileSystem, buffer: Uint8Array, workers: number, counters: PoolCounters) {
    this.fs = fs;
    this.buffer = buffer;
    this.workersToStart = workers;
    this.counters = counters;
  }

  /** Tries each job once. Ask {@link movedBytes} how far it got. */
  run(fd: number, isWrite: boolean, jobs: readonly Job[]): void {
    const { control } = this;
    this.publish(fd, isWrite, jobs);
    let ownJobs = 0;
    for (let left = jobs.length; left > 0; left = Atomics.load(control, UNCLAIMED)) {
      if (Atomics.compareExchange(control, UNCLAIMED, left, left - 1) !== left) continue;
      this.attempt(fd, isWrite, jobs, jobs.length - left);
      ownJobs++;
    }
    let unfinished = Atomics.sub(control, UNFINISHED, ownJobs) - ownJobs;
    for (; unfinished > 0; unfinished = Atomics.load(control, UNFINISHED)) {
      Atomics.wait(control, UNFINISHED, unfinished);
    }
    this.counters.callsByWorkers += jobs.length - ownJobs;
  }

  /** Zero for a job that failed. */
  movedBytes(jobIndex: number): number {
    return this.rows[jobIndex * ROW_FIELDS + MOVED];
  }

  stop(): void {
    Atomics.store(this.control, UNCLAIMED, STOP);
    Atomics.notify(this.control, UNCLAIMED);
  }

  private publish(fd: number, isWrite: boolean, jobs: readonly Job[]): void {
    const { control, rows } = this;
    let row = 0;
    for (const job of jobs) {
      rows[row + OFFSET] = job.offsetBytes;
      rows[row + START] = job.startInBuffer;
      rows[row + LENGTH] = job.lengthBytes;
      rows[row + MOVED] = 0;
      row += ROW_FIELDS;
    }
    control[FD] = fd;
    control[IS_WRITE] = Number(isWrite);
    control[JOB_COUNT] = jobs.length;
    Atomics.store(control, UNFINISHED, jobs.length);
    Atomics.store(control, UNCLAIMED, jobs.length);
    if (jobs.length < 2) return;
    Atomics.notify(control, UNCLAIMED, jobs.length - 1);
    this.jobsWorthSharing += jobs.length;
    if (this.jobsWorthSharing >= JOBS_BEFORE_STARTING) this.startWorkers();
  }

  private attempt(fd: number, isWrite: boolean, jobs: readonly Job[], index: number): void {
    const { startInBuffer, lengthBytes, offsetBytes } = jobs[index];
    const move = isWrite ? this.fs.writeSync : this.fs.readSync;
    try {
      const movedBytes = move(fd, this.buffer, startInBuffer, lengthBytes, offsetBytes);
      this.rows[index * ROW_FIELDS + MOVED] = movedBytes;
    } catch {
      // The caller repeats an unfinished job the plain way, and reports what happens then.
    }
  }

  private startWorkers(): void {
    const workerData = { control: this.control, rows: this.rows, buffer: this.buffer };
    try {
      for (; this.workersToStart > 0; this.workersToStart--) {
        // Without the caller's flags and environment, no loader or agent starts in the thread.
        const worker = new Worker(WORKER_SOURCE, { eval: true, workerData, execArgv: [], env: {} });
        worker.on('error', () => this.counters.workersStarted--).unref();
        this.counters.workersStarted++;
      }
    } catch {
      // Threads are forbidden or used up. The caller serves every job itself.
      this.workersToStart = 0;
    }
  }
}
