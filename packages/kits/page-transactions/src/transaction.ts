import {
  FloatgateError,
  type PageId,
  type PageTransaction,
  readUint32,
  requireInteger,
  writeUint32,
} from '@floatgate/core';
import {
  type AllocatorPages,
  allocatePage,
  freePage,
  HEADER_PAGE,
  highestId,
  ROOT_AT,
} from './allocator.js';
import type { PageBackend, PageChange } from './backend.js';

/** Dirty pages may take this much of the budget. The rest keeps the top of an index cached. */
const DIRTY_SHARE = 0.75;

/** The pages that a transaction sees beneath its dirty ones. */
export interface TransactionCache {
  readonly memoryBytes: number;
  read(id: PageId): Uint8Array;
  /** `overlay` supplies the pages that have a newer version than the backend's. */
  readMany(ids: readonly PageId[], overlay: (id: PageId) => Uint8Array | undefined): Uint8Array[];
  /** Offers a page that the backend has just been given. */
  keep(id: PageId, page: Uint8Array): void;
  drop(id: PageId): void;
  /** Sets how much of the budget the transaction's dirty pages take. */
  lend(bytes: number): void;
}

export interface TransactionHost {
  readonly backend: Pick<PageBackend, 'reserve' | 'spill' | 'commit' | 'abort'>;
  readonly cache: TransactionCache;
  /** Called before a page is changed or freed. A scheme with many writers throws `CONFLICT`. */
  claim?(id: PageId): void;
  /** Called once, with the header page as it is from now on, unless that is unchanged. */
  onEnd(committedHeader: Uint8Array | undefined): void;
  /** Called when the backend threw while writing. */
  onWriteFailure(error: unknown): void;
}

/** Edits go to private copies, so the committed pages stay intact for readers and for an abort. */
export class BufferedTransaction implements PageTransaction {
  private readonly dirty = new Map<PageId, PageChange>();
  private dirtyBytes = 0;
  /** Pages that an abort would bring back, although the allocator may hand them out again. */
  private readonly freed = new Set<PageId>();
  private readonly spilled = new Set<PageId>();
  private hasWritten = false;
  private isOpen = true;

  /** The allocator holds two pages at a time, so it edits without ever causing a spill. */
  private readonly allocatorPages: AllocatorPages = {
    edit: (id) => this.makeDirty(id),
    read: (id) => this.read(id),
    reserve: (pageCount) => this.host.backend.reserve(pageCount),
  };

  constructor(
    private readonly host: TransactionHost,
    private header: Uint8Array,
  ) {}

  get root(): PageId {
    return readUint32(this.header, ROOT_AT);
  }

  set root(id: PageId) {
    this.requireOpen();
    if (id !== this.root) writeUint32(this.makeDirty(HEADER_PAGE), ROOT_AT, id);
  }

  read(id: PageId): Uint8Array {
    this.requireOpen();
    return this.dirty.get(id)?.after ?? this.host.cache.read(id);
  }

  readMany(ids: readonly PageId[]): Uint8Array[] {
    this.requireOpen();
    return this.host.cache.readMany(ids, (id) => this.dirty.get(id)?.after);
  }

  edit(id: PageId): Uint8Array {
    this.requirePage(id);
    const present = this.dirty.get(id);
    if (present) return present.after;
    this.makeRoom();
    return this.makeDirty(id);
  }

  allocate(): PageId {
    this.requireOpen();
    this.makeRoom();
    const { id, wasListPage } = allocatePage(this.allocatorPages);
    if (this.freed.delete(id) || wasListPage) this.makeDirty(id).fill(0);
    else this.track({ id, before: undefined, after: new Uint8Array(this.header.length) });
    return id;
  }

  free(id: PageId): void {
    this.requirePage(id);
    this.host.claim?.(id);
    this.makeRoom();
    freePage(this.allocatorPages, id);
    this.freed.add(id);
  }

  commit(): void {
    this.requireOpen();
    // A spill always makes room for a dirty page, so the backend has one to carry its commit mark.
    if (this.dirty.size > 0) this.writeOut((changes) => this.host.backend.commit(changes));
    this.end(this.header);
  }

  abort(): void {
    if (!this.isOpen) return;
    this.end(undefined);
    for (const id of this.spilled) this.host.cache.drop(id);
    if (!this.hasWritten) return;
    try {
      this.host.backend.abort();
    } catch (error) {
      this.host.onWriteFailure(new Error('An abort could not finish.', { cause: error }));
      throw error;
    }
  }

  private makeDirty(id: PageId): Uint8Array {
    const present = this.dirty.get(id);
    if (present) return present.after;
    const before = id === HEADER_PAGE ? this.header : this.host.cache.read(id);
    const after = before.slice();
    this.track({ id, before, after });
    if (id === HEADER_PAGE) this.header = after;
    return after;
  }

  private track(change: PageChange): void {
    this.host.claim?.(change.id);
    this.dirty.set(change.id, change);
    this.dirtyBytes += change.after.length;
    this.host.cache.lend(this.dirtyBytes);
  }

  private makeRoom(): void {
    const { backend, cache } = this.host;
    // Each dirty page also keeps the page that it was copied from alive.
    if (2 * this.dirtyBytes < DIRTY_SHARE * cache.memoryBytes) return;
    if (!backend.spill) {
      this.abort();
      throw new FloatgateError(
        'TRANSACTION_TOO_LARGE',
        `This transaction changes more pages than fit in ${cache.memoryBytes} bytes, and ` +
          'was aborted. Commit more often, or raise memoryBytes.',
      );
    }
    for (const id of this.dirty.keys()) this.spilled.add(id);
    this.writeOut((changes) => backend.spill?.(changes));
  }

  private writeOut(write: (changes: PageChange[]) => void): void {
    const changes = [...this.dirty.values()].sort((left, right) => left.id - right.id);
    this.hasWritten = true;
    try {
      write(changes);
    } catch (error) {
      this.host.onWriteFailure(error);
      this.abort();
      throw error;
    }
    this.dropDirty();
    for (const { id, after } of changes) this.host.cache.keep(id, after);
  }

  private dropDirty(): void {
    this.dirty.clear();
    this.dirtyBytes = 0;
    this.host.cache.lend(0);
  }

  private end(committedHeader: Uint8Array | undefined): void {
    this.isOpen = false;
    this.dropDirty();
    this.host.onEnd(committedHeader);
  }

  private requirePage(id: PageId): void {
    this.requireOpen();
    requireInteger('A page id', id, 1, highestId(this.header));
  }

  private requireOpen(): void {
    if (!this.isOpen)
      throw new FloatgateError('CLOSED', 'This transaction has ended. Begin another.');
  }
}
