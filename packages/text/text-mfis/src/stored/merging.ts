// The paper's merge-based baselines. A partition is written once, with its lists end to end, and
// the policies differ only in how many of the newest partitions a flush takes in.
import { compareBytes, KIB, NO_PAGE, type PageId, type PageTransaction } from '@floatgate/core';
import { filterList, joinLists, NO_BYTES, type SlotFilter, type TermList } from '../postings.js';
import type { Layout } from './layout.js';
import { readBatches } from './list-reader.js';
import type { Maintenance } from './maintenance.js';
import { freePages } from './page-chain.js';
import { packedEntry, Vocabulary, VocabularyWriter, withBlocks } from './vocabulary.js';

/** Given the flushes in each partition, oldest first: how many partitions stay as they are. */
export type MergeRule = (flushes: readonly number[]) => number;

export const immediateMerge: MergeRule = () => 0;

export const noMerge: MergeRule = (flushes) => flushes.length;

const GEOMETRIC_RATIO = 3;

/** Level k holds at most (r − 1) r^(k − 1) flushes, and what would overfill it moves up. */
export const geometricPartitioning: MergeRule = (flushes) => {
  let kept = flushes.length;
  let merged = 1;
  for (let capacity = GEOMETRIC_RATIO - 1; ; capacity *= GEOMETRIC_RATIO) {
    while (kept > 0 && flushes[kept - 1] <= capacity) merged += flushes[--kept];
    if (merged <= capacity) return kept;
  }
};

const VOCABULARY_BATCH_BYTES = 32 * KIB;

/** Joins each term's lists from sources that ascend by term, and are given oldest first. */
function* mergeByTerm(sources: readonly Iterable<TermList>[]): Generator<TermList> {
  const iterators = sources.map((source) => source[Symbol.iterator]());
  const heads: (TermList | undefined)[] = iterators.map((iterator) => iterator.next().value);
  for (;;) {
    let term: Uint8Array | undefined;
    for (const head of heads) {
      if (head && (!term || compareBytes(head.term, term) < 0)) term = head.term;
    }
    if (!term) return;
    const lists: TermList[] = [];
    for (const [index, head] of heads.entries()) {
      if (!head || compareBytes(head.term, term) !== 0) continue;
      lists.push(head);
      heads[index] = iterators[index].next().value;
    }
    const { bytes, lastSlot } = joinLists(lists);
    yield { term, bytes, lastSlot };
  }
}

function writePartition(
  transaction: PageTransaction,
  layout: Layout,
  lists: Iterable<TermList>,
): Vocabulary {
  const { blockBytes, packedBytes, codec, tally } = layout;
  const vocabulary = new Vocabulary();
  const entries = new VocabularyWriter(vocabulary, transaction, layout);
  let block: PageId = NO_PAGE;
  let usedBytes = blockBytes;
  for (const { term, bytes: list, lastSlot } of lists) {
    if (entries.pendingBytes >= VOCABULARY_BATCH_BYTES) entries.apply();
    const bytes = codec.extend(NO_BYTES, 0, list);
    if (bytes.length <= packedBytes) {
      entries.put(term, packedEntry(bytes, lastSlot));
      continue;
    }
    const offset = usedBytes % blockBytes;
    const ids: PageId[] = [];
    for (let done = 0; done < bytes.length; ) {
      if (usedBytes === blockBytes) {
        block = transaction.allocate();
        usedBytes = 0;
        tally.blocksAppended++;
      }
      const piece = bytes.subarray(done, done + blockBytes - usedBytes);
      transaction.edit(block).set(piece, usedBytes);
      ids.push(block);
      usedBytes += piece.length;
      done += piece.length;
    }
    const chunks = withBlocks([], ids);
    const { length } = bytes;
    entries.put(term, { lastSlot, length, packed: NO_BYTES, offset, overflowCells: 0, chunks });
  }
  entries.apply();
  return vocabulary;
}

export function merging(layout: Layout, rule: MergeRule): Maintenance {
  /** Makes one partition of `old` and `fresh`, and frees the old ones. */
  function merge(
    transaction: PageTransaction,
    old: readonly Vocabulary[],
    fresh: Iterable<TermList>,
    rewrite: (lists: Iterable<TermList>) => Iterable<TermList>,
  ): Vocabulary {
    const spent = new Set(old.flatMap((vocabulary) => vocabulary.pages(transaction)));
    function* consume(vocabulary: Vocabulary): Generator<TermList> {
      for (const batch of readBatches(transaction, layout, vocabulary)) {
        for (const { blocks } of batch) for (const id of blocks) spent.add(id);
        yield* batch;
      }
    }
    const lists = rewrite(mergeByTerm([...old.map(consume), fresh]));
    const merged = writePartition(transaction, layout, lists);
    merged.flushes = old.reduce((total, { flushes }) => total + flushes, 0);
    freePages(transaction, spent);
    return merged;
  }

  function* keepOnly(lists: Iterable<TermList>, keeps: SlotFilter): Generator<TermList> {
    for (const list of lists) {
      const kept = filterList(list, keeps);
      if (kept !== list) layout.tally.listsCompacted++;
      if (kept.bytes.length > 0) yield { ...kept, term: list.term };
    }
  }

  return {
    flush(transaction, partitions, lists) {
      const old = partitions.splice(rule(partitions.map(({ flushes }) => flushes)));
      if (old.length > 0) layout.tally.merges++;
      const merged = merge(transaction, old, lists, (all) => all);
      merged.flushes++;
      partitions.push(merged);
    },

    compact(transaction, partitions, keeps) {
      partitions.push(merge(transaction, partitions.splice(0), [], (all) => keepOnly(all, keeps)));
      return undefined;
    },
  };
}
