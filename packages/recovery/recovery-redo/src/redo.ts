import {
  type BlockDevice,
  isFloatgateError,
  type PageStore,
  type PageTransaction,
} from '@floatgate/core';
import { PageTransactions } from '@floatgate/page-transactions';
import type { RedoOptions } from './options.js';
import { RedoBackend } from './redo-backend.js';

export type RedoCounters = {
  readonly checkpoints: number;
  /** Data pages that checkpoints wrote home. */
  readonly pagesFlushed: number;
  /** Pages rebuilt from the log table. */
  readonly pagesRedone: number;
  readonly records: number;
  readonly deltaBytes: number;
  readonly logForces: number;
  /** Group commits that have returned and are not durable yet. */
  readonly waitingCommits: number;
  /** The memory that the log table takes now. */
  readonly tableBytes: number;
  readonly pagesInUse: number;
};

export interface Redo extends PageStore {
  readonly counters: RedoCounters;
  /** Makes every commit durable. Only group commit needs it. */
  sync(): void;
}

/** A page store that evicts dirty pages without writing them, and redoes them when they are read. */
export function openRedo(device: BlockDevice, options: RedoOptions = {}): Redo {
  const store = new RedoStore(new RedoBackend(device, options), options);
  try {
    store.checkpoint();
  } catch (error) {
    // Reads need only the rebuilt table. Every later write repeats this refusal.
    if (!isFloatgateError(error, 'READ_ONLY')) throw error;
  }
  return store;
}

class RedoStore extends PageTransactions implements Redo {
  constructor(
    private readonly redo: RedoBackend,
    private readonly options: RedoOptions,
  ) {
    super(redo, { ...options, memoryBytes: redo.settings.poolBytes });
    redo.frameOf = (id) => this.pool.peek(id);
  }

  get counters(): RedoCounters {
    const { counts, log, table, waitingCommits } = this.redo;
    const { pagesInUse } = this;
    const tableBytes = table.usedBytes;
    return { ...counts, logForces: log.forces, waitingCommits, tableBytes, pagesInUse };
  }

  override begin(): PageTransaction {
    this.requireIdle();
    this.guardWrite(() => this.redo.syncIfDue());
    return super.begin();
  }

  checkpoint(): void {
    this.requireIdle();
    this.guardWrite(() => this.redo.checkpoint());
  }

  sync(): void {
    this.guardWrite(() => this.redo.sync());
  }

  override close(): void {
    super.close();
    if (this.options.groupCommit) this.sync();
  }
}
