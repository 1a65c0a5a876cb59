import { type Clock, type Edit, type IndexReader, MIB, type OrderedIndex } from '@floatgate/core';
import { freeze, Overlay } from './overlay.js';
import { Pin } from './pins.js';
import { WriteSet } from './write-set.js';

/** A window ends early once its commits take this much memory. */
const MAX_PENDING_BYTES = 8 * MIB;

/** An unchanging state, and the pin to release when done with it. */
export interface View {
  readonly reader: IndexReader;
  readonly pin: Pin;
}

/** Carries committed transactions to the index, at once or a sync window at a time. */
export class Committer {
  commits = 0;
  durableWrites = 0;
  readonly pins: Set<Pin> = new Set();
  private pending = new WriteSet();
  private windowEndsUs = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    readonly index: OrderedIndex,
    private readonly syncWindowMs: number,
    private readonly clock: Clock,
  ) {}

  get pendingBytes(): number {
    return this.pending.memoryBytes;
  }

  /** The last commit, until the next. */
  get reader(): IndexReader {
    return this.pending.isEmpty ? this.index : new Overlay(this.index, this.pending);
  }

  view(): View {
    const pin = new Pin(this.index, this.pins);
    return { pin, reader: this.pending.isEmpty ? pin : new Overlay(pin, freeze(this.pending)) };
  }

  /** Earlier commits are flushed before this one joins them, so if it throws, it has not happened. */
  commit(writes: WriteSet): void {
    const isTooLarge = this.pendingBytes + writes.memoryBytes > MAX_PENDING_BYTES;
    if (!this.pending.isEmpty && (isTooLarge || this.clock.nowUs >= this.windowEndsUs))
      this.flush();
    if (this.syncWindowMs === 0 || writes.memoryBytes > MAX_PENDING_BYTES)
      this.write(writes.sorted());
    else {
      if (this.pending.isEmpty) this.openWindow();
      this.pending.addAll(writes);
    }
    this.commits++;
  }

  /** If it throws, the commits stay pending. */
  flush(): void {
    if (this.pending.isEmpty) return;
    this.write(this.pending.sorted());
    clearTimeout(this.timer);
    this.pending = new WriteSet();
  }

  /** Comes before anything but a write that ends the index's cursors. */
  suspendCursors(): void {
    for (const pin of this.pins) pin.suspendCursors();
  }

  close(): void {
    clearTimeout(this.timer);
    for (const pin of this.pins) pin.end();
    this.flush();
  }

  /** The timer keeps the process alive, so a program that just runs to its end loses nothing. */
  private openWindow(): void {
    this.windowEndsUs = this.clock.nowUs + 1000 * this.syncWindowMs;
    this.timer = setTimeout(() => {
      try {
        this.flush();
      } catch {
        // No caller is here to tell. The next commit, flush or close tries again, and throws.
        this.windowEndsUs = Number.NEGATIVE_INFINITY;
      }
    }, this.syncWindowMs);
  }

  private write(edits: readonly Edit[]): void {
    for (const pin of this.pins) pin.beforeWrite(this.index, edits);
    this.index.write(edits);
    this.durableWrites++;
  }
}
