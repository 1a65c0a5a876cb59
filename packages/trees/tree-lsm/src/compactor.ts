import { isFloatgateError } from '@floatgate/core';
import { Compaction } from './compaction.js';
import type { Ledger } from './ledger.js';
import type { Patcher } from './patch/patcher.js';
import { mergeEverything, type Policy } from './policies.js';
import { findCeilingPage } from './relocation.js';
import type { Work } from './table-draft.js';

/** Bytes merged for each byte written, when a compaction has only just fallen due. */
const BASE_RATE = 8;
const MAX_RATE = 1024;
const RELOCATION_PASSES = 3;

/** Runs the policy's compactions, one at a time, in slices that keep pace with the writes. */
export class Compactor {
  private job: Compaction | undefined;
  private step: Work | undefined;
  private creditBytes = 0;
  /** The ledger's levels when `pressure` was worked out. */
  private assessed: unknown;
  private pressure = 0;
  /** After running out of room, it waits for the next flush before it tries again. */
  private stalledAtFlush = -1;

  constructor(
    private readonly ledger: Ledger,
    private readonly policy: Policy,
    private readonly patcher?: Patcher,
  ) {}

  /** The rate rises steeply with the backlog, so that settles however much merging a write needs. */
  keepPace(writtenBytes: number): void {
    this.patcher?.makeRoom(writtenBytes);
    if (this.stalledAtFlush === this.ledger.counters.flushes || !this.hasWork()) return;
    const rate = Math.min(MAX_RATE, BASE_RATE * 8 ** Math.max(0, this.pressure - 1));
    this.creditBytes += writtenBytes * rate;
    try {
      while (this.creditBytes > 0 && this.hasWork()) this.creditBytes -= this.work();
    } catch (error) {
      if (!isFloatgateError(error, 'DEVICE_FULL')) throw error;
      this.stalledAtFlush = this.ledger.counters.flushes;
    } finally {
      this.creditBytes = Math.min(0, this.creditBytes);
    }
  }

  /** Keeps the table that is half written, so that even brief sessions get compactions done. */
  finishStep(): void {
    while (this.step) this.work();
  }

  /** Leaves one level, with no garbage. */
  mergeAll(ceilingPage?: number): void {
    this.finishStep();
    const { ledger } = this;
    this.job = undefined;
    if (ledger.levels.length === 0) return;
    this.job = new Compaction(ledger, mergeEverything(ledger.levels), ceilingPage);
    while (this.job) this.work();
  }

  /** Moves what lies high into the holes below it. A later pass can use the holes that one left. */
  relocate(): void {
    for (let pass = 0; pass < RELOCATION_PASSES; pass++) {
      const ceilingPage = findCeilingPage(this.ledger);
      if (ceilingPage === undefined) return;
      this.mergeAll(ceilingPage);
    }
  }

  private hasWork(): boolean {
    if (this.assessed !== this.ledger.levels) {
      this.assessed = this.ledger.levels;
      this.pressure = this.policy.pressure(this.ledger);
    }
    return this.job !== undefined || this.pressure >= 1;
  }

  /** Does one slice, and returns its size. If it throws, the finished steps stand. */
  private work(): number {
    this.patcher?.makeRoom(0);
    this.job ??= new Compaction(
      this.ledger,
      this.policy.plan(this.ledger),
      undefined,
      this.patcher,
    );
    this.step ??= this.job.step();
    try {
      const slice = this.step.next();
      if (!slice.done) return slice.value;
      this.step = undefined;
      if (this.job.isDone) this.job = undefined;
      // The step's bookkeeping, so that even steps that only move tables are paced.
      return this.ledger.volume.pageBytes;
    } catch (error) {
      this.job = this.step = undefined;
      throw error;
    }
  }
}
