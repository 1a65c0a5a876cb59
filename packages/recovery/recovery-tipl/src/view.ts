import type { PageId } from '@floatgate/core';
import type { Writer } from '@floatgate/in-page-log';
import { encodeDelta } from '@floatgate/page-deltas';
import type { PageChange, TransactionCache } from '@floatgate/page-transactions';
import { type Frames, uncommittedKey } from './frames.js';
import type { Reader } from './timeline.js';
import type { Versions } from './versions.js';

/** However many transactions are open, each may hold a few dirty pages before it has to log them. */
const MIN_PAGES = 8;

/** The store as one snapshot or transaction sees it, and the way that its changes reach the log. */
export class View implements TransactionCache {
  private readonly reader: Reader;
  private readonly claimed = new Set<PageId>();
  /** The pages that have records of this transaction. */
  private readonly logged = new Set<PageId>();
  private writer: Writer | undefined;
  private isCommitted = false;
  private dirtyBytes = 0;

  constructor(
    private readonly versions: Versions,
    private readonly frames: Frames,
    isLong: boolean,
  ) {
    this.reader = versions.timeline.enter(isLong);
  }

  get isOpen(): boolean {
    return this.versions.timeline.readers.has(this.reader);
  }

  /** What the other transactions leave. Each of their dirty pages also keeps its original alive. */
  get memoryBytes(): number {
    const { pool, dirtyBytes } = this.frames;
    const leftBytes = pool.memoryBytes - 2 * (dirtyBytes - this.dirtyBytes);
    return Math.max(leftBytes, MIN_PAGES * this.versions.storage.pageBytes);
  }

  read(id: PageId): Uint8Array {
    const key = this.keyOf(id);
    return (key === undefined ? undefined : this.frames.pool.get(key)) ?? this.readMany([id])[0];
  }

  readMany(ids: readonly PageId[], overlay?: (id: PageId) => Uint8Array | undefined): Uint8Array[] {
    const load = (missing: readonly PageId[]): Uint8Array[] =>
      this.versions.read(missing, this.reader, this.writer);
    return this.frames.fetch(ids, (id) => this.keyOf(id), load, overlay);
  }

  keep(id: PageId, page: Uint8Array): void {
    this.frames.keep(this.isCommitted || !this.logged.has(id) ? id : uncommittedKey(id), page);
  }

  drop(id: PageId): void {
    this.frames.pool.delete(uncommittedKey(id));
  }

  lend(bytes: number): void {
    this.frames.addDirtyBytes(bytes - this.dirtyBytes);
    this.dirtyBytes = bytes;
  }

  claim(id: PageId): void {
    this.versions.timeline.claim(id, this.reader);
    this.claimed.add(id);
  }

  reserve(pageCount: number): void {
    this.versions.storage.reserve(pageCount);
  }

  spill(changes: readonly PageChange[]): void {
    this.log(changes);
    this.versions.steal(changes.map(({ id }) => id));
  }

  commit(changes: readonly PageChange[]): void {
    this.log(changes);
    if (!this.writer) return;
    this.versions.commit(this.writer, this.logged);
    this.isCommitted = true;
    const withFrame = new Set(changes.map(({ id }) => id));
    for (const id of this.logged) {
      this.drop(id);
      if (withFrame.has(id)) continue;
      this.frames.pool.delete(id);
      this.versions.storage.evicted(id);
    }
  }

  abort(): void {
    if (this.writer) this.versions.abort(this.writer);
  }

  end(): void {
    this.versions.timeline.leave(this.reader, this.claimed);
  }

  /** Undefined for an old version, which is rebuilt from flash each time. */
  private keyOf(id: PageId): number | undefined {
    if (this.logged.has(id)) return uncommittedKey(id);
    return this.versions.timeline.isCurrent(id, this.reader) ? id : undefined;
  }

  private log(changes: readonly PageChange[]): void {
    for (const { id, before, after } of changes) {
      const delta = encodeDelta(before, after);
      if (delta.length === 0) continue;
      this.writer ??= this.versions.storage.begin();
      this.versions.log(this.writer, id, delta);
      this.logged.add(id);
    }
  }
}
