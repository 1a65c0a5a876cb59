import {
  FloatgateError,
  isFloatgateError,
  type NodeId,
  type NodeStore,
  type NodeTransaction,
  type NodeView,
  type PersistentMemory,
} from '@floatgate/core';
import { readCheckedWord } from './checked-word.js';
import { type FastCounters, newTally } from './counters.js';
import { HeaderLog } from './header-log.js';
import { type FastOptions, LINE_BYTES, openLayout, ROOT_AT, WORD_BYTES } from './layout.js';
import { Pages } from './pages.js';
import { CELL_OVERHEAD_BYTES } from './slotted-node.js';
import { FastTransaction, type TransactionHost } from './transaction.js';

export interface Fast extends NodeStore {
  readonly counters: FastCounters;
}

/** A node store whose slotted pages are edited where they lie in persistent memory. */
export function openFast(memory: PersistentMemory, options: FastOptions = {}): Fast {
  return new FastStore(memory, options);
}

class FastStore implements Fast, TransactionHost {
  readonly maxCellBytes: number;
  readonly pages: Pages;
  readonly log: HeaderLog;
  private readonly rootWord: Uint8Array;
  private open: NodeTransaction | undefined;
  /** Why the store can no longer be used. */
  private refusal: FloatgateError | undefined;

  constructor(memory: PersistentMemory, options: FastOptions) {
    const layout = openLayout(memory, options);
    const tally = newTally();
    this.log = new HeaderLog(memory, layout);
    if (this.log.recover()) tally.replays++;
    this.pages = new Pages(memory, layout, tally);
    this.rootWord = memory.view(ROOT_AT, WORD_BYTES);
    this.maxCellBytes = Math.floor((layout.pageBytes - LINE_BYTES) / 3) - CELL_OVERHEAD_BYTES;
  }

  get counters(): FastCounters {
    return { ...this.pages.tally, pagesInUse: this.pages.allocator.pagesInUse };
  }

  get root(): NodeId {
    this.requireUsable();
    return readCheckedWord(this.rootWord, 0, 'root pointer');
  }

  read(id: NodeId): NodeView {
    this.requireUsable();
    return this.pages.read(id);
  }

  readMany(ids: readonly NodeId[]): NodeView[] {
    return ids.map((id) => this.read(id));
  }

  begin(): NodeTransaction {
    this.requireUsable();
    if (this.open)
      throw new FloatgateError('BUSY', 'A transaction is open. Commit or abort it first.');
    this.open = new FastTransaction(this);
    return this.open;
  }

  close(): void {
    this.open?.abort();
    this.refusal = new FloatgateError('CLOSED', 'This node store is closed. Open it again.');
  }

  onEnd(): void {
    this.open = undefined;
  }

  /** Reads stop too, since only some of the headers may have been copied home. */
  onWriteFailure(error: unknown): void {
    this.refusal = new FloatgateError(
      isFloatgateError(error, 'POWER_CUT') ? 'POWER_CUT' : 'IO_FAILED',
      'An earlier commit failed, and its outcome is unknown. Reopen the store to recover.',
      { cause: error },
    );
  }

  private requireUsable(): void {
    if (this.refusal) throw this.refusal;
  }
}
