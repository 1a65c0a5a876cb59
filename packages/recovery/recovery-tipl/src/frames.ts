import { BufferPool, type EvictionPolicy } from '@floatgate/buffer-pool';
import type { PageId } from '@floatgate/core';
import type { Versions } from './versions.js';

/**
 * The buffer pool. Under a page's id it holds the newest committed version. Under the complement
 * of the id it holds the version that the page's one writer has logged and not yet committed.
 */
export class Frames {
  readonly pool: BufferPool;
  /** The dirty pages of all open transactions. */
  dirtyBytes = 0;

  constructor(
    private readonly versions: Versions,
    memoryBytes: number,
    policy: EvictionPolicy | undefined,
  ) {
    const onEvict = (key: number): void => versions.storage.evicted(key);
    this.pool = new BufferPool({ memoryBytes, policy, onEvict });
  }

  readNewest(ids: readonly PageId[]): Uint8Array[] {
    return this.fetch(
      ids,
      (id) => id,
      (missing) => this.versions.readNewest(missing),
    );
  }

  /** Loads what is not cached in one batch. A page without a key bypasses the pool. */
  fetch(
    ids: readonly PageId[],
    keyOf: (id: PageId) => number | undefined,
    load: (ids: readonly PageId[]) => Uint8Array[],
    overlay?: (id: PageId) => Uint8Array | undefined,
  ): Uint8Array[] {
    const keys = ids.map(keyOf);
    const pages = keys.map(
      (key, index) => overlay?.(ids[index]) ?? (key === undefined ? undefined : this.pool.get(key)),
    );
    if (!pages.includes(undefined)) return pages as Uint8Array[];
    const missing = [...new Set(ids.filter((_, index) => !pages[index]))];
    const loaded = new Map(load(missing).map((page, index) => [missing[index], page]));
    for (const [id, page] of loaded) {
      const key = keyOf(id);
      if (key !== undefined) this.keep(key, page);
    }
    return pages.map((page, index) => page ?? (loaded.get(ids[index]) as Uint8Array));
  }

  keep(key: number, page: Uint8Array): void {
    this.pool.set(key, page, page.length);
  }

  addDirtyBytes(change: number): void {
    this.dirtyBytes += change;
    this.pool.lend(this.dirtyBytes);
  }
}

export function uncommittedKey(id: PageId): number {
  return -1 - id;
}
