// The Multipath Flash In-place Strategy. A term's list grows where it is: its last block is filled,
// and the rest goes to new blocks. No full block is read, moved or written again.
import { keyAfter, type PageId, type PageTransaction } from '@floatgate/core';
import { filterList, NO_BYTES, type TermList } from '../postings.js';
import type { Layout } from './layout.js';
import { readBatches } from './list-reader.js';
import type { Maintenance } from './maintenance.js';
import { freePages } from './page-chain.js';
import {
  type Entry,
  NO_ENTRY,
  packedEntry,
  Vocabulary,
  VocabularyWriter,
  withBlocks,
} from './vocabulary.js';

const TERMS_PER_LOOKUP = 256;

/** Postings on their way to the end of a term's blocks. */
interface Update {
  readonly term: Uint8Array;
  readonly old: Entry;
  readonly bytes: Uint8Array;
  readonly lastSlot: number;
  /** Undefined if the term has no block yet, or its last one is full. */
  readonly lastBlock: PageId | undefined;
}

/** Takes updates through the paper's three phases, a batch at a time. */
class Appender {
  private updates: Update[] = [];
  /** The paper's input buffer. */
  private lastBlocks: PageId[] = [];
  private outputBytes = 0;

  constructor(
    private readonly transaction: PageTransaction,
    private readonly layout: Layout,
    private readonly entries: VocabularyWriter,
  ) {}

  append({ term, bytes: list, lastSlot }: TermList, old: Entry): void {
    const { codec, packedBytes, blockBytes, batchBlocks } = this.layout;
    const bytes = codec.extend(old.packed, old.lastSlot, list);
    const lastChunk = old.chunks.at(-1);
    if (!lastChunk && bytes.length <= packedBytes) {
      this.entries.put(term, packedEntry(bytes, lastSlot));
      return;
    }
    const hasRoom = lastChunk && old.length % blockBytes > 0;
    const lastBlock = hasRoom ? lastChunk.first + lastChunk.count - 1 : undefined;
    this.updates.push({ term, old: lastChunk ? old : NO_ENTRY, bytes, lastSlot, lastBlock });
    if (lastBlock !== undefined) this.lastBlocks.push(lastBlock);
    this.outputBytes += bytes.length;
    if (this.lastBlocks.length === batchBlocks || this.outputBytes >= batchBlocks * blockBytes)
      this.drain();
  }

  /** The write phase is the page store's: it sends the edited blocks down together. */
  drain(): void {
    this.scan();
    // Last blocks first, while the scan still has them in the store's cache.
    const taken = this.updates.map((update) => this.fillLastBlock(update));
    for (const [index, update] of this.updates.entries()) this.spill(update, taken[index]);
    this.updates = [];
    this.lastBlocks = [];
    this.outputBytes = 0;
  }

  private scan(): void {
    if (this.lastBlocks.length === 0) return;
    this.transaction.readMany(this.lastBlocks);
    this.layout.tally.blocksRead += this.lastBlocks.length;
    this.layout.tally.readBatches++;
  }

  /** Returns how many of the new bytes it took. */
  private fillLastBlock({ old, bytes, lastBlock }: Update): number {
    if (lastBlock === undefined) return 0;
    const { blockBytes, tally } = this.layout;
    const usedBytes = old.length % blockBytes;
    const piece = bytes.subarray(0, blockBytes - usedBytes);
    this.transaction.edit(lastBlock).set(piece, usedBytes);
    tally.blocksRewritten++;
    return piece.length;
  }

  /** A term's new blocks are allocated together, which at the end of the file makes one chunk. */
  private spill({ term, old, bytes, lastSlot }: Update, takenBytes: number): void {
    const { blockBytes, tally } = this.layout;
    const ids: PageId[] = [];
    for (let start = takenBytes; start < bytes.length; start += blockBytes) {
      const id = this.transaction.allocate();
      this.transaction.edit(id).set(bytes.subarray(start, start + blockBytes));
      ids.push(id);
    }
    tally.blocksAppended += ids.length;
    this.entries.put(term, {
      lastSlot,
      length: old.length + bytes.length,
      packed: NO_BYTES,
      offset: 0,
      overflowCells: old.overflowCells,
      chunks: withBlocks(old.chunks, ids),
    });
  }
}

function* inGroups<Item>(items: Iterable<Item>, size: number): Generator<Item[]> {
  let group: Item[] = [];
  for (const item of items) {
    if (group.push(item) < size) continue;
    yield group;
    group = [];
  }
  if (group.length > 0) yield group;
}

/** One partition, which is never merged. */
export function inPlace(layout: Layout): Maintenance {
  return {
    flush(transaction, partitions, lists) {
      partitions[0] ??= new Vocabulary();
      const [vocabulary] = partitions;
      const entries = new VocabularyWriter(vocabulary, transaction, layout);
      const appender = new Appender(transaction, layout, entries);
      for (const group of inGroups(lists, TERMS_PER_LOOKUP)) {
        const terms = group.map(({ term }) => term);
        for (const [index, old] of vocabulary.lookUp(transaction, terms).entries())
          appender.append(group[index], old ?? NO_ENTRY);
        entries.apply();
      }
      appender.drain();
      entries.apply();
      vocabulary.flushes++;
    },

    /** Term by term: a list without dead postings stays where it is. */
    compact(transaction, [vocabulary], keeps, from) {
      const [batch] = vocabulary ? readBatches(transaction, layout, vocabulary, { from }) : [];
      if (!batch) return undefined;
      const entries = new VocabularyWriter(vocabulary, transaction, layout);
      const shortened: TermList[] = [];
      for (const list of batch) {
        const kept = filterList(list, keeps);
        if (kept === list) continue;
        const { term } = list;
        freePages(transaction, list.blocks);
        entries.delete(term, list.entry);
        if (kept.bytes.length > 0) shortened.push({ term, ...kept });
        layout.tally.listsCompacted++;
      }
      // The tree joins sparse leaves after deletes, but not after values shrink, so delete first.
      entries.apply();
      const appender = new Appender(transaction, layout, entries);
      for (const list of shortened) appender.append(list, NO_ENTRY);
      appender.drain();
      entries.apply();
      return keyAfter(batch[batch.length - 1].term);
    },
  };
}
