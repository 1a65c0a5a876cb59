import type { PageId, PageTransaction } from '@floatgate/core';

export type MfisCounters = {
  /** Times that the in-memory index moved into the stored lists. */
  readonly flushes: number;
  /** Posting blocks that flushes and compaction asked the page store for. */
  readonly blocksRead: number;
  /** The batches in which they asked. */
  readonly readBatches: number;
  /** Last blocks that went back to their addresses. */
  readonly blocksRewritten: number;
  readonly blocksAppended: number;
  /** With the short lists that are packed into them. */
  readonly vocabularyPagesWritten: number;
  /** Pages of the log that keeps the in-memory index durable. */
  readonly logPagesWritten: number;
  /** Flushes that rewrote stored partitions. */
  readonly merges: number;
  /** Lists that compaction shortened or removed. */
  readonly listsCompacted: number;
  readonly queryBlocksRead: number;
  readonly queryReadBatches: number;
};

export type Tally = Record<keyof MfisCounters, number>;

export function newTally(): Tally {
  return {
    flushes: 0,
    blocksRead: 0,
    readBatches: 0,
    blocksRewritten: 0,
    blocksAppended: 0,
    vocabularyPagesWritten: 0,
    logPagesWritten: 0,
    merges: 0,
    listsCompacted: 0,
    queryBlocksRead: 0,
    queryReadBatches: 0,
  };
}

/** The transaction, telling `onEdit` of each page that is changed through it. */
export function watchEdits(
  transaction: PageTransaction,
  onEdit: (id: PageId) => void,
): PageTransaction {
  return {
    root: transaction.root,
    read: (id) => transaction.read(id),
    readMany: (ids) => transaction.readMany(ids),
    allocate: () => transaction.allocate(),
    edit(id) {
      onEdit(id);
      return transaction.edit(id);
    },
    free: (id) => transaction.free(id),
    commit: () => transaction.commit(),
    abort: () => transaction.abort(),
  };
}
