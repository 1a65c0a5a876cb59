import { BufferPool, type EvictionPolicy } from '@floatgate/buffer-pool';
import type { PageId } from '@floatgate/core';
import type { PageBackend } from './backend.js';
import type { TransactionCache } from './transaction.js';

/** The newest version of each page that the backend has, read through a buffer pool. */
export class PageCache implements TransactionCache {
  readonly pool: BufferPool;

  constructor(
    private readonly backend: PageBackend,
    memoryBytes: number,
    policy: EvictionPolicy | undefined,
  ) {
    this.pool = new BufferPool({ memoryBytes, policy, onEvict: (id) => backend.evicted?.(id) });
  }

  get memoryBytes(): number {
    return this.pool.memoryBytes;
  }

  lend(bytes: number): void {
    this.pool.lend(bytes);
  }

  drop(id: PageId): void {
    this.pool.delete(id);
  }

  read(id: PageId): Uint8Array {
    return this.pool.get(id) ?? this.keep(id, this.backend.load([id])[0]);
  }

  /** `overlay` supplies the pages that have a newer version than the backend's. */
  readMany(ids: readonly PageId[], overlay?: (id: PageId) => Uint8Array | undefined): Uint8Array[] {
    const pages = ids.map((id) => overlay?.(id) ?? this.pool.get(id));
    const missing = [...new Set(ids.filter((_, index) => !pages[index]))];
    if (missing.length === 0) return pages as Uint8Array[];
    const loaded = new Map<PageId, Uint8Array>();
    this.backend.load(missing).forEach((page, index) => {
      loaded.set(missing[index], this.keep(missing[index], page));
    });
    return pages.map((page, index) => page ?? (loaded.get(ids[index]) as Uint8Array));
  }

  keep(id: PageId, page: Uint8Array): Uint8Array {
    this.pool.set(id, page, page.length);
    return page;
  }
}
