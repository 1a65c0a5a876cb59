import type { KeyRange, PageId, PageReader } from '@floatgate/core';
import type { PostingList, TermList } from '../postings.js';
import type { Layout } from './layout.js';
import type { Entry, Vocabulary } from './vocabulary.js';

/** A list that has been found in a vocabulary, but not yet read. */
export interface Located {
  readonly term: Uint8Array;
  readonly entry: Entry;
  readonly blocks: readonly PageId[];
}

const TERMS_PER_BATCH = 1024;

/** Puts lists together from `contents`, which holds the blocks of each in turn. */
export function assembleLists(
  { blockBytes, codec }: Layout,
  located: readonly Located[],
  contents: readonly Uint8Array[],
): PostingList[] {
  let next = 0;
  return located.map(({ entry: { packed, length, offset, lastSlot }, blocks }) => {
    if (blocks.length === 0) return { bytes: codec.decode(packed), lastSlot };
    const stored = new Uint8Array(length);
    for (let done = 0, from = offset; done < length; from = 0) {
      const piece = contents[next++].subarray(from, Math.min(blockBytes, from + length - done));
      stored.set(piece, done);
      done += piece.length;
    }
    return { bytes: codec.decode(stored), lastSlot };
  });
}

/** The lists of a partition in order, a batch of blocks at a time. */
export function* readBatches(
  pages: PageReader,
  layout: Layout,
  vocabulary: Vocabulary,
  range: KeyRange = {},
): Generator<(Located & TermList)[]> {
  let batch: Located[] = [];
  let ids: PageId[] = [];
  let blockCount = 0;
  let packedBytes = 0;
  const read = (): (Located & TermList)[] => {
    if (ids.length > 0) layout.tally.readBatches++;
    layout.tally.blocksRead += blockCount;
    return assembleLists(layout, batch, pages.readMany(ids)).map(({ bytes, lastSlot }, index) => {
      const { term, entry, blocks } = batch[index];
      return { term, entry, blocks, bytes, lastSlot };
    });
  };
  for (const { term, entry } of vocabulary.scan(pages, range)) {
    const blocks = vocabulary.blocksOf(pages, term, entry);
    batch.push({ term, entry, blocks });
    // Neighbouring lists may share a block.
    for (const id of blocks) {
      if (id !== ids.at(-1)) blockCount++;
      ids.push(id);
    }
    packedBytes += entry.packed.length;
    const size = blockCount + packedBytes / layout.blockBytes;
    if (size < layout.batchBlocks && batch.length < TERMS_PER_BATCH) continue;
    yield read();
    batch = [];
    ids = [];
    blockCount = 0;
    packedBytes = 0;
  }
  if (batch.length > 0) yield read();
}
