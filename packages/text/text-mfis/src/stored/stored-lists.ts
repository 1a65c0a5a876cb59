import {
  ByteReader,
  ByteWriter,
  concatBytes,
  type PageId,
  type PageReader,
  type PageTransaction,
} from '@floatgate/core';
import type { PostingList, SlotFilter, TermList } from '../postings.js';
import { bytesOfTerm, type Term, termOfBytes } from '../terms.js';
import { inPlace } from './in-place.js';
import type { Layout } from './layout.js';
import { assembleLists, type Located } from './list-reader.js';
import type { Maintenance } from './maintenance.js';
import { geometricPartitioning, immediateMerge, merging, noMerge } from './merging.js';
import type { PageChain } from './page-chain.js';
import { Vocabulary, withBlocks } from './vocabulary.js';

export type MaintenancePolicy = 'mfis' | 'in-place' | 'immediate-merge' | 'geometric' | 'no-merge';

export const POLICIES: Record<MaintenancePolicy, (layout: Layout) => Maintenance> = {
  mfis: inPlace,
  'in-place': (layout) => inPlace({ ...layout, batchBlocks: 1 }),
  'immediate-merge': (layout) => merging(layout, immediateMerge),
  geometric: (layout) => merging(layout, geometricPartitioning),
  'no-merge': (layout) => merging(layout, noMerge),
};

/** The posting lists that have been flushed. */
export class StoredLists {
  private readonly partitions: Vocabulary[] = [];
  private readonly maintenance: Maintenance;

  constructor(
    private readonly layout: Layout,
    private readonly policy: MaintenancePolicy,
  ) {
    this.maintenance = POLICIES[policy](layout);
  }

  get partitionCount(): number {
    return this.partitions.length;
  }

  load(pages: PageReader, chain: PageChain): void {
    for (const reader = new ByteReader(concatBytes([...chain.read(pages)])); reader.remaining > 0; )
      this.partitions.push(new Vocabulary(reader.uint32(), reader.uint32(), reader.uint32()));
  }

  save(transaction: PageTransaction, chain: PageChain): void {
    const writer = new ByteWriter();
    for (const { termsRoot, overflowRoot, flushes } of this.partitions)
      writer.uint32(termsRoot).uint32(overflowRoot).uint32(flushes);
    chain.clear(transaction);
    chain.append(transaction, writer.bytes());
  }

  flush(transaction: PageTransaction, lists: Iterable<TermList>): void {
    this.maintenance.flush(transaction, this.partitions, lists);
  }

  compact(
    transaction: PageTransaction,
    keeps: SlotFilter,
    from: Uint8Array,
  ): Uint8Array | undefined {
    return this.maintenance.compact(transaction, this.partitions, keeps, from);
  }

  /** For each term, its lists from oldest to newest. All their blocks are read in one batch. */
  read(pages: PageReader, terms: readonly Term[]): PostingList[][] {
    const keys = terms.map(bytesOfTerm);
    const located: (Located & { readonly owner: number })[] = [];
    for (const vocabulary of this.partitions) {
      vocabulary.lookUp(pages, keys).forEach((entry, owner) => {
        if (!entry) return;
        const term = keys[owner];
        located.push({ term, entry, blocks: vocabulary.blocksOf(pages, term, entry), owner });
      });
    }
    const blocks = this.readBlocks(
      pages,
      located.flatMap(({ blocks }) => blocks),
    );
    const lists: PostingList[][] = terms.map(() => []);
    for (const [index, list] of assembleLists(this.layout, located, blocks).entries())
      lists[located[index].owner].push(list);
    return lists;
  }

  /** A term comes once for each partition that has it. */
  *termsStartingWith(pages: PageReader, prefix: Term): Generator<Term> {
    const range = { from: bytesOfTerm(prefix), to: bytesOfTerm(`${prefix}\xff`) };
    for (const vocabulary of this.partitions)
      for (const { term } of vocabulary.scan(pages, range)) yield termOfBytes(term);
  }

  private readBlocks(pages: PageReader, ids: readonly PageId[]): Uint8Array[] {
    const { tally } = this.layout;
    tally.queryBlocksRead += ids.length;
    const read = (batch: readonly PageId[]): Uint8Array[] => {
      tally.queryReadBatches++;
      return pages.readMany(batch);
    };
    if (this.policy !== 'in-place') return ids.length > 0 ? read(ids) : [];
    // The unbatched baseline waits for each chunk before it asks for the next.
    return withBlocks([], ids).flatMap(({ first, count }) =>
      read(Array.from({ length: count }, (_, index) => first + index)),
    );
  }
}
