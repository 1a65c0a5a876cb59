import type { BufferPool, EvictionPolicy } from '@floatgate/buffer-pool';
import {
  FloatgateError,
  MIB,
  type PageId,
  type PageStore,
  type PageTransaction,
  readUint32,
  requireInteger,
} from '@floatgate/core';
import { HEADER_PAGE, pagesInUse, ROOT_AT } from './allocator.js';
import type { PageBackend } from './backend.js';
import { PageCache } from './page-cache.js';
import { refusalAfter } from './refusal.js';
import { BufferedTransaction } from './transaction.js';

export interface PageCacheOptions {
  /** For cached and dirty pages together; at least eight pages. Default 16 MiB. */
  readonly memoryBytes?: number;
  /** Default: the buffer pool's. */
  readonly evictionPolicy?: EvictionPolicy;
}

const MIN_PAGES = 8;

/**
 * A `PageStore` with one writer, but for the recovery scheme. A scheme extends this class, passes
 * its backend once that has recovered, and adds `checkpoint`.
 */
export abstract class PageTransactions implements PageStore {
  readonly pageBytes: number;
  private readonly cache: PageCache;
  private header: Uint8Array;
  private open: PageTransaction | undefined;
  /** Why no more transactions may begin. */
  private refusal: FloatgateError | undefined;

  constructor(
    private readonly backend: PageBackend,
    { memoryBytes = 16 * MIB, evictionPolicy }: PageCacheOptions,
  ) {
    this.pageBytes = backend.pageBytes;
    requireInteger('memoryBytes', memoryBytes, MIN_PAGES * backend.pageBytes);
    this.cache = new PageCache(backend, memoryBytes, evictionPolicy);
    this.header = backend.load([HEADER_PAGE])[0];
  }

  abstract checkpoint(): void;

  get root(): PageId {
    return readUint32(this.header, ROOT_AT);
  }

  /** Allocated and not freed, as of the last commit. */
  get pagesInUse(): number {
    return pagesInUse(this.header);
  }

  read(id: PageId): Uint8Array {
    return this.cache.read(id);
  }

  readMany(ids: readonly PageId[]): Uint8Array[] {
    return this.cache.readMany(ids);
  }

  begin(): PageTransaction {
    this.requireIdle();
    const host = {
      backend: this.backend,
      cache: this.cache,
      onEnd: (header: Uint8Array | undefined): void => {
        this.header = header ?? this.header;
        this.open = undefined;
      },
      onWriteFailure: (error: unknown): void => this.noteWriteFailure(error),
    };
    this.open = new BufferedTransaction(host, this.header);
    return this.open;
  }

  close(): void {
    this.open?.abort();
    this.cache.pool.clear();
    this.refusal = new FloatgateError('CLOSED', 'This page store is closed. Open it again.');
  }

  /** Holds the newest version of each cached page that the backend has been given. */
  protected get pool(): BufferPool {
    return this.cache.pool;
  }

  /** Throws unless the store can be written to and no transaction is open. */
  protected requireIdle(): void {
    if (this.refusal) throw this.refusal;
    if (this.open) {
      throw new FloatgateError('BUSY', 'A transaction is open. Commit or abort it first.');
    }
  }

  /** Runs a write of the scheme's own, such as a checkpoint, under the same rule as a commit. */
  protected guardWrite(write: () => void): void {
    try {
      write();
    } catch (error) {
      this.noteWriteFailure(error);
      throw error;
    }
  }

  private noteWriteFailure(error: unknown): void {
    this.refusal ??= refusalAfter(error);
  }
}
