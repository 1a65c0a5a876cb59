import type { PageId } from '@floatgate/core';

/** One page that a transaction has changed. Neither array changes again, so both may be kept. */
export interface PageChange {
  readonly id: PageId;
  /**
   * What `load` would give: the committed page, or the one last spilled. Undefined if the page was
   * free when the transaction began, so that nothing that is stored for it matters.
   */
  readonly before: Uint8Array | undefined;
  readonly after: Uint8Array;
}

/**
 * What a recovery scheme adds to {@link PageTransactions}: how pages reach the device and come
 * back. Page 0 holds the allocator's state, and must load as zeros until it is first committed.
 */
export interface PageBackend {
  readonly pageBytes: number;
  /** The newest version of each page, which may be one that the open transaction has spilled. */
  load(ids: readonly PageId[]): Uint8Array[];
  /** Throws `DEVICE_FULL` unless there is room for the pages numbered below `pageCount`. */
  reserve(pageCount: number): void;
  /**
   * Takes uncommitted pages that no longer fit in memory, in order of id. Without it, a transaction
   * that outgrows memory gets `TRANSACTION_TOO_LARGE`.
   */
  spill?(changes: readonly PageChange[]): void;
  /** Makes these changes and the spilled ones durable. There is at least one, in order of id. */
  commit(changes: readonly PageChange[]): void;
  /** Told of each page that leaves the cache for lack of room, perhaps in the middle of a read. */
  evicted?(id: PageId): void;
  /** Forgets what was spilled. It is also called after `spill` or `commit` has thrown. */
  abort(): void;
}
