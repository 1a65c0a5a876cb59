import {
  type Cursor,
  copyBytes,
  type Edit,
  type IndexReader,
  type IndexSnapshot,
  type KeyRange,
  keyAfter,
  type OrderedIndex,
} from '@floatgate/core';
import { Overlay } from './overlay.js';
import { WriteSet } from './write-set.js';

/**
 * A state of the index that has readers. Until the next write that is the index itself, and costs
 * nothing. From then on it is the index's own snapshot or, if it has none, the index seen through
 * the old values of whatever has been written since.
 */
export class Pin implements IndexSnapshot {
  private holders = 1;
  private snapshot: IndexSnapshot | undefined;
  private oldValues: WriteSet | undefined;
  private readonly cursors = new Set<PinnedCursor>();

  constructor(
    private source: IndexReader,
    private readonly pins: Set<Pin>,
  ) {
    pins.add(this);
  }

  /** A pin on something that never changes, which it releases when it ends. */
  static of(snapshot: IndexSnapshot, pins: Set<Pin>): Pin {
    const pin = new Pin(snapshot, pins);
    pin.snapshot = snapshot;
    return pin;
  }

  /** Whether its cursors outlast writes by themselves. */
  get holdsSnapshot(): boolean {
    return this.snapshot !== undefined;
  }

  get(key: Uint8Array): Uint8Array | undefined {
    return this.source.get(key);
  }

  getMany(keys: readonly Uint8Array[]): (Uint8Array | undefined)[] {
    return this.source.getMany(keys);
  }

  scan(range: KeyRange = {}): Cursor {
    return new PinnedCursor(this, range, this.cursors);
  }

  /** For a {@link PinnedCursor}. */
  seek(range: KeyRange): Cursor {
    return this.source.scan(range);
  }

  /** Each call needs a `release` of its own. */
  retain(): this {
    this.holders++;
    return this;
  }

  release(): void {
    if (--this.holders === 0) this.end();
  }

  end(): void {
    if (this.pins.delete(this)) this.snapshot?.release();
  }

  beforeWrite(index: OrderedIndex, edits: readonly Edit[]): void {
    if (this.snapshot) return;
    this.suspendCursors();
    this.snapshot = index.snapshot?.();
    if (this.snapshot) {
      this.source = this.snapshot;
      return;
    }
    this.oldValues ??= new WriteSet();
    const { oldValues } = this;
    const keys = edits.map(({ key }) => key).filter((key) => !oldValues.find(key));
    index.getMany(keys).forEach((value, position) => {
      oldValues.add({ key: keys[position], value: value ? copyBytes(value) : null });
    });
    this.source = new Overlay(index, oldValues);
  }

  /** Makes the cursors let go of the index, which is about to change. */
  suspendCursors(): void {
    for (const cursor of this.cursors) cursor.suspend();
    this.cursors.clear();
  }
}

/** Outlives writes to the index: it notes its place before one, and seeks back to it afterwards. */
class PinnedCursor implements Cursor {
  private inner: Cursor | undefined;
  private isDone = false;
  /** The current entry, kept while suspended: an overlay above may not have used it yet. */
  private kept: Edit | undefined;

  constructor(
    private readonly pin: Pin,
    private range: KeyRange,
    private readonly active: Set<PinnedCursor>,
  ) {}

  get key(): Uint8Array {
    return this.inner ? this.inner.key : (this.kept as Edit).key;
  }

  get value(): Uint8Array {
    return this.inner ? this.inner.value : ((this.kept as Edit).value as Uint8Array);
  }

  next(): boolean {
    if (this.isDone) return false;
    if (!this.inner) {
      this.inner = this.pin.seek(this.range);
      if (!this.pin.holdsSnapshot) this.active.add(this);
    }
    // If the index throws, this stays set: a broken cursor has no place to note.
    this.isDone = true;
    this.isDone = !this.inner.next();
    if (this.isDone) this.active.delete(this);
    return !this.isDone;
  }

  suspend(): void {
    if (this.isDone || !this.inner) return;
    const key = copyBytes(this.inner.key);
    this.kept = { key, value: copyBytes(this.inner.value) };
    this.range = this.range.reverse
      ? { ...this.range, to: key }
      : { ...this.range, from: keyAfter(key) };
    this.inner = undefined;
  }
}
