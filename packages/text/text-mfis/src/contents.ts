import {
  ByteReader,
  ByteWriter,
  FloatgateError,
  type Format,
  NO_PAGE,
  type PageReader,
  type PageTransaction,
  seal,
  unsealOrThrow,
} from '@floatgate/core';
import { MemoryIndex } from './memory/memory-index.js';
import { joinLists, SLOT_LIMIT } from './postings.js';
import type { Corpus } from './query/evaluator.js';
import { type Recorded, readSettings, type Settings, writeSettings } from './settings.js';
import { type Change, readChanges, writeChange } from './stored/change-log.js';
import { DEAD, Documents } from './stored/documents.js';
import type { Layout } from './stored/layout.js';
import { PageChain } from './stored/page-chain.js';
import { StoredLists } from './stored/stored-lists.js';

const FORMAT: Format = { name: 'text index', magic: 'FGtx', version: 1 };

// Shares of `memoryBytes`. The remaining sixteenth is for the blocks of a batch.
const INDEX_SHARE = 13 / 16;
const LENGTH_CACHE_SHARE = 1 / 16;
/** A write with more text than this is not logged, and ends with a flush. */
const LOGGED_WRITE_SHARE = 1 / 16;
/** Known words outlive a flush while they take less than this. */
const KEPT_WORDS_SHARE = 1 / 2;
/** The log is not in memory, but opening has to index it again. */
const LOG_SHARE = 2;

function readRoot(pages: PageReader): ByteReader | undefined {
  if (pages.root === NO_PAGE) return undefined;
  return new ByteReader(unsealOrThrow(FORMAT, pages.read(pages.root)));
}

/** Undefined if nothing has been written yet. */
export function recordedSettings(pages: PageReader): Recorded | undefined {
  const root = readRoot(pages);
  return root && readSettings(root);
}

/**
 * Everything that is built from the stored bytes. Its methods change it as they go, so after a
 * transaction fails it is thrown away and built again.
 */
export class Contents {
  readonly documents: Documents;
  readonly stored: StoredLists;
  private memory: MemoryIndex;
  private logBuffer = new ByteWriter();
  private log = new PageChain(NO_PAGE);
  private partitions = new PageChain(NO_PAGE);
  /** Whether anything has changed since the last flush. */
  hasUnflushed = false;

  constructor(
    pages: PageReader,
    private readonly settings: Settings,
    private readonly layout: Layout,
  ) {
    const cacheBytes = Math.floor(settings.memoryBytes * LENGTH_CACHE_SHARE);
    this.documents = new Documents(layout.pageBytes, cacheBytes);
    this.stored = new StoredLists(layout, settings.policy);
    this.memory = new MemoryIndex(settings.analyser);
    const root = readRoot(pages);
    if (!root) return;
    readSettings(root);
    this.log = new PageChain(root.uint32());
    this.partitions = new PageChain(root.uint32());
    this.documents.load(root);
    this.stored.load(pages, this.partitions);
    for (const change of readChanges(this.log.read(pages))) this.apply(pages, change);
  }

  /** Leaves each change either flushed or logged. */
  write(transaction: PageTransaction, changes: Iterable<Change>, mustFlush: boolean): void {
    const { memoryBytes } = this.settings;
    if (transaction.root === NO_PAGE) this.format(transaction);
    let unlogged = mustFlush ? undefined : this.logBuffer;
    this.logBuffer.length = 0;
    for (const change of changes) {
      this.apply(transaction, change);
      if (unlogged) writeChange(unlogged, change);
      if (unlogged && unlogged.length > memoryBytes * LOGGED_WRITE_SHARE) {
        unlogged = undefined;
        this.logBuffer = new ByteWriter();
      }
      if (this.memory.memoryBytes + this.documents.memoryBytes < memoryBytes * INDEX_SHARE)
        continue;
      this.flush(transaction);
      if (unlogged) unlogged.length = 0;
    }
    const isLogFull = this.log.pageCount * this.layout.pageBytes > memoryBytes * LOG_SHARE;
    if (!unlogged || isLogFull) this.flush(transaction);
    else if (unlogged.length > 0)
      this.layout.tally.logPagesWritten += this.log.append(transaction, unlogged.bytes());
  }

  /** One step of a compaction, after a flush. Returns the term to go on from, if any. */
  compact(transaction: PageTransaction, from: Uint8Array): Uint8Array | undefined {
    const lengthOf = this.documents.lengthReader(transaction);
    const { fieldBits } = this.settings;
    const { tally } = this.layout;
    const compactedBefore = tally.listsCompacted;
    const isLive = (slot: number): boolean => lengthOf(slot >> fieldBits) !== DEAD;
    const next = this.stored.compact(transaction, isLive, from);
    if (!next) this.documents.deadCount = 0;
    if (!next || tally.listsCompacted > compactedBefore) this.save(transaction);
    return next;
  }

  corpus(pages: PageReader): Corpus {
    const { documents, stored, memory } = this;
    return {
      documentCount: documents.liveCount,
      wordCount: documents.wordCount,
      hasPositions: this.settings.postings === 'positional',
      lengthOf: documents.lengthReader(pages),
      lists: (terms) =>
        stored.read(pages, terms).map((lists, index) => {
          const recent = memory.listOf(terms[index]);
          return joinLists(recent ? [...lists, recent] : lists).bytes;
        }),
      termsStartingWith: (prefix) =>
        new Set([...stored.termsStartingWith(pages, prefix), ...memory.termsStartingWith(prefix)]),
    };
  }

  private apply(pages: PageReader, { id, texts }: Change): void {
    const { documents } = this;
    const { fieldBits } = this.settings;
    this.hasUnflushed = true;
    documents.delete(pages, id);
    if (!texts) return;
    const firstSlot = documents.nextNumber * 2 ** fieldBits;
    if (firstSlot >= SLOT_LIMIT) {
      throw new FloatgateError(
        'DEVICE_FULL',
        `This text index has used all ${documents.nextNumber} document numbers. Build a new one.`,
      );
    }
    let length = 0;
    for (let field = 0; field < texts.length; field++)
      length += this.memory.add(firstSlot | field, texts[field]);
    documents.add(pages, id, length);
  }

  private flush(transaction: PageTransaction): void {
    if (!this.hasUnflushed) return;
    this.stored.flush(transaction, this.memory.sortedLists());
    this.documents.flush(transaction);
    // Last, so that new blocks come from the end of the file and the next log takes these pages.
    this.log.clear(transaction);
    this.save(transaction);
    this.memory.clearLists();
    if (this.memory.memoryBytes > this.settings.memoryBytes * KEPT_WORDS_SHARE)
      this.memory = new MemoryIndex(this.settings.analyser);
    this.hasUnflushed = false;
    this.layout.tally.flushes++;
  }

  private format(transaction: PageTransaction): void {
    transaction.root = transaction.allocate();
    this.log = new PageChain(transaction.allocate());
    this.partitions = new PageChain(transaction.allocate());
    this.save(transaction);
  }

  /** The root describes the last flush. What has come since is in the log. */
  private save(transaction: PageTransaction): void {
    this.stored.save(transaction, this.partitions);
    const writer = new ByteWriter();
    writeSettings(writer, this.settings);
    this.documents.save(writer.uint32(this.log.first).uint32(this.partitions.first));
    transaction.edit(transaction.root).set(seal(FORMAT, writer.bytes()));
  }
}
