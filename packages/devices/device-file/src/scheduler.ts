import type { Transfer } from '@floatgate/core';
import type { FileSystem } from './file-system.js';
import type { OpenFile } from './open-file.js';
import { coalesce, type Run, RunMover } from './runs.js';
import { Stage } from './stage.js';

export type FileDeviceCounters = {
  /** Requests that shared a system call with the one before them. */
  coalescedRequests: number;
  workersStarted: number;
  /** Reads and writes that a worker made while the caller made others. */
  callsByWorkers: number;
};

/** The page cache's unit, and an alignment that direct I/O accepts on every common disk. */
export const PAGE_BYTES = 4096;

/** A read from the page cache takes a few microseconds. One that takes longer went to the disk. */
const CACHED_READ_MS = 0.02;
const CACHED_READ_MS_PER_BYTE = 1e-6;
/** One slow read may be a pause of the thread. This many in a row are not. */
const SLOW_READS_BEFORE_SHARING = 3;
const MIN_RUNS_TO_SHARE = 2;

/** Decides how each batch reaches the file: in which calls, by which descriptor, on which thread. */
export class Scheduler {
  readonly counters: FileDeviceCounters = {
    coalescedRequests: 0,
    workersStarted: 0,
    callsByWorkers: 0,
  };
  private readonly fs: FileSystem;
  private readonly file: OpenFile;
  private readonly workers: number;
  private readonly plain: RunMover;
  private stage: Stage | undefined;
  private slowReads = 0;

  constructor(fs: FileSystem, file: OpenFile, workers: number, aligned?: SharedArrayBuffer) {
    this.fs = fs;
    this.file = file;
    this.workers = workers;
    this.plain = new RunMover(fs, file.fd);
    if (aligned) this.stage = new Stage(fs, workers, this.counters, aligned);
  }

  read(transfers: readonly Transfer[]): void {
    const { directFd } = this.file;
    if (directFd === undefined && transfers.length === 1) {
      this.plain.readRest(transfers[0].offsetBytes, transfers[0].data, 0);
      return;
    }
    let runs = this.coalesce(transfers);
    if (directFd !== undefined) runs = this.moveDirect(directFd, false, runs);
    else if (this.workers > 0) runs = this.readSharingIfCold(runs);
    for (const run of runs) this.plain.read(run);
  }

  /** A buffered write only copies into the page cache, so workers would gain it nothing. */
  write(transfers: readonly Transfer[]): void {
    const { directFd } = this.file;
    let runs = this.coalesce(transfers);
    if (directFd !== undefined) runs = this.moveDirect(directFd, true, runs);
    for (const run of runs) this.plain.write(run);
  }

  close(): void {
    this.stage?.close();
  }

  private coalesce(transfers: readonly Transfer[]): Run[] {
    const runs = coalesce(transfers);
    for (const run of runs) this.counters.coalescedRequests += run.buffers.length - 1;
    return runs;
  }

  /** Returns the runs that are left for the buffered descriptor. */
  private moveDirect(directFd: number, isWrite: boolean, runs: readonly Run[]): Run[] {
    const unfinished = this.openStage().move(directFd, isWrite, runs.filter(isAligned));
    return unfinished.concat(runs.filter((run) => !isAligned(run)));
  }

  /**
   * Reads on this thread for as long as the page cache answers, and shares out the rest of the
   * batch once it stops. Every batch starts here, so the first cached read ends the sharing.
   * Returns the runs that are left.
   */
  private readSharingIfCold(runs: readonly Run[]): Run[] {
    let next = 0;
    let startMs = performance.now();
    while (runs.length - next > MIN_RUNS_TO_SHARE) {
      const run = runs[next++];
      this.plain.read(run);
      const endMs = performance.now();
      const isSlow = endMs - startMs > CACHED_READ_MS + run.lengthBytes * CACHED_READ_MS_PER_BYTE;
      this.slowReads = isSlow ? this.slowReads + 1 : 0;
      if (this.slowReads >= SLOW_READS_BEFORE_SHARING) {
        // The read after a wait for workers is often slow even when cached. Ask for a second.
        this.slowReads = SLOW_READS_BEFORE_SHARING - 2;
        return this.openStage().move(this.file.fd, false, runs.slice(next));
      }
      startMs = endMs;
    }
    return runs.slice(next);
  }

  private openStage(): Stage {
    this.stage ??= new Stage(this.fs, this.workers, this.counters);
    return this.stage;
  }
}

function isAligned({ offsetBytes, lengthBytes }: Run): boolean {
  return offsetBytes % PAGE_BYTES === 0 && lengthBytes % PAGE_BYTES === 0;
}
