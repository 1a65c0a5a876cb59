import { Memtable } from '@floatgate/sorted-runs';
import { flushMemtable } from './flush.js';
import type { Ledger } from './ledger.js';
import type { Level } from './levels.js';
import type { View } from './reader.js';
import type { Work } from './table-draft.js';

/** Bytes flushed for each byte written. The log outgrows one memtable by the inverse of this. */
const FLUSH_RATE = 8;

/** The log and its memtables: one takes writes while the other is written out in slices. */
export class WriteBuffer implements View {
  active: Memtable;
  frozen: Memtable | undefined;
  private spare: Memtable | undefined;
  /** Memtables that a snapshot has seen. They are never cleared for reuse. */
  private readonly shared = new WeakSet<Memtable>();
  private activeLogBytes: number;
  /** The first log record that is not in `frozen`. */
  private frozenUntil = 0;
  private flushing: Work | undefined;
  private creditBytes = 0;

  constructor(
    private readonly ledger: Ledger,
    private readonly samplesGarbage: boolean,
  ) {
    this.active = new Memtable(ledger.settings.memtableBytes);
    for (const { bytes } of ledger.volume.replay()) this.active.apply(bytes);
    this.activeLogBytes = ledger.volume.logBytes;
  }

  get levels(): readonly Level[] {
    return this.ledger.levels;
  }

  get byteSize(): number {
    return this.active.byteSize + (this.frozen?.byteSize ?? 0);
  }

  /** Makes a batch durable, and then visible. */
  commit(record: Uint8Array): void {
    const { volume } = this.ledger;
    const logBytes = volume.logBytes;
    volume.append(record);
    this.activeLogBytes += volume.logBytes - logBytes;
    this.active.apply(record);
  }

  /** Readies the active memtable for a record, and does that record's share of flushing. */
  makeRoom(recordBytes: number): void {
    const { memtableBytes, logBytes } = this.ledger.settings;
    const { byteSize } = this.active;
    if (byteSize + recordBytes > memtableBytes || this.activeLogBytes >= logBytes) {
      this.freeze();
      // After a huge batch or a long replay, there is no memory to spare for going slowly.
      if (byteSize > 1.5 * memtableBytes) this.finishFlush();
    }
    if (!this.frozen) return;
    this.creditBytes += FLUSH_RATE * recordBytes;
    while (this.frozen && this.creditBytes > 0) this.creditBytes -= this.work(this.frozen);
  }

  finishFlush(): void {
    while (this.frozen) this.work(this.frozen);
  }

  flushAll(): void {
    this.freeze();
    this.finishFlush();
  }

  snapshot(): View {
    const { active, frozen, levels } = this;
    this.shared.add(active);
    if (frozen) this.shared.add(frozen);
    return { active, frozen, levels, asOf: active.entryCount };
  }

  private freeze(): void {
    if (this.active.entryCount === 0) return;
    this.finishFlush();
    this.frozen = this.active;
    this.frozenUntil = this.ledger.volume.nextSequence;
    this.active = this.spare ?? new Memtable(this.ledger.settings.memtableBytes);
    this.spare = undefined;
    this.activeLogBytes = this.creditBytes = 0;
  }

  /** Does one slice of the flush, and returns its size. If it throws, the next call starts over. */
  private work(frozen: Memtable): number {
    const flushing = this.flushing ?? flushMemtable(this.ledger, frozen, this.samplesGarbage);
    this.flushing = undefined;
    const slice = flushing.next();
    if (!slice.done) {
      this.flushing = flushing;
      return slice.value;
    }
    this.frozen = undefined;
    if (!this.shared.has(frozen)) {
      frozen.clear();
      this.spare = frozen;
    }
    this.ledger.logFrom = this.frozenUntil;
    this.ledger.publish();
    return 0;
  }
}
