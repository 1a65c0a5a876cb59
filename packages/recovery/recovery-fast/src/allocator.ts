import { FloatgateError, type NodeId, type PersistentMemory } from '@floatgate/core';
import { checkedWord, readCheckedWord } from './checked-word.js';
import type { HeaderLog } from './header-log.js';
import { BITMAP_AT, PAGES_PER_WORD, WORD_BYTES } from './layout.js';

/** Pages kept from transactions that grow the store, so that deletes can still copy and merge. */
const MAX_RESERVED_PAGES = 64;

/** A bitmap of the pages in use. It changes only through the log, so a crash leaks no page. */
export class Allocator {
  pagesInUse = 0;
  private readonly bitmap: Uint8Array;
  /** Every free page below `nextId` is in here. */
  private readonly reusable: NodeId[] = [];
  private nextId = 1;
  private readonly taken = new Set<NodeId>();
  /** Committed pages, which an abort or a crash brings back. */
  private readonly freed = new Set<NodeId>();

  constructor(
    memory: PersistentMemory,
    private readonly pageCount: number,
  ) {
    const wordCount = Math.ceil(pageCount / PAGES_PER_WORD);
    this.bitmap = memory.view(BITMAP_AT, wordCount * WORD_BYTES);
    for (let index = 0; index < wordCount; index++) {
      for (let bits = this.word(index); bits !== 0; bits &= bits - 1) this.pagesInUse++;
    }
  }

  get hasChanges(): boolean {
    return this.taken.size + this.freed.size > 0;
  }

  /** Whether the page is in use as of the last commit, and has not been freed since. */
  isLive(id: NodeId): boolean {
    return id >= 1 && id <= this.pageCount && this.isMarked(id) && !this.freed.has(id);
  }

  take(): NodeId {
    const id = this.reusable.pop() ?? this.findUnused();
    this.taken.add(id);
    return id;
  }

  free(id: NodeId): void {
    if (this.taken.delete(id)) this.reusable.push(id);
    else this.freed.add(id);
  }

  logChanges(log: HeaderLog): void {
    const growth = this.taken.size - this.freed.size;
    const reservedPages = Math.min(MAX_RESERVED_PAGES, this.pageCount >>> 3);
    if (growth > 0 && this.pagesInUse + growth + reservedPages > this.pageCount) throw this.full();
    const words = new Map<number, number>();
    for (const id of [...this.taken, ...this.freed]) {
      const index = wordOf(id);
      words.set(index, (words.get(index) ?? this.word(index)) ^ bitOf(id));
    }
    for (const [index, bits] of words) log.add(BITMAP_AT + index * WORD_BYTES, checkedWord(bits));
  }

  endTransaction(isCommitted: boolean): void {
    if (!this.hasChanges) return;
    if (isCommitted) this.pagesInUse += this.taken.size - this.freed.size;
    for (const id of isCommitted ? this.freed : this.taken) {
      if (id < this.nextId) this.reusable.push(id);
    }
    this.taken.clear();
    this.freed.clear();
  }

  private findUnused(): NodeId {
    while (this.nextId <= this.pageCount) {
      const id = this.nextId++;
      if (!this.isMarked(id)) return id;
    }
    throw this.full();
  }

  private isMarked(id: NodeId): boolean {
    return (this.word(wordOf(id)) & bitOf(id)) !== 0;
  }

  private word(index: number): number {
    return readCheckedWord(this.bitmap, index * WORD_BYTES, 'allocation bitmap');
  }

  private full(): FloatgateError {
    return new FloatgateError(
      'DEVICE_FULL',
      `The ${this.pageCount} pages of this memory have no room for the transaction. Delete something, or use a larger memory.`,
    );
  }
}

const wordOf = (id: NodeId): number => Math.floor((id - 1) / PAGES_PER_WORD);
const bitOf = (id: NodeId): number => 1 << ((id - 1) % PAGES_PER_WORD);
