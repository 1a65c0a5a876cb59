import type { PageTransaction } from '@floatgate/core';
import type { SlotFilter, TermList } from '../postings.js';
import type { Vocabulary } from './vocabulary.js';

/**
 * How postings get from memory into storage. The stored index is a list of partitions, oldest
 * first, each with a vocabulary. A policy changes that list in place.
 */
export interface Maintenance {
  /** The lists ascend by term, and their slots follow all the stored ones. */
  flush(transaction: PageTransaction, partitions: Vocabulary[], lists: Iterable<TermList>): void;
  /**
   * Drops unwanted postings from the terms that start at `from`. Returns the term to go on from
   * in another transaction, or undefined at the end.
   */
  compact(
    transaction: PageTransaction,
    partitions: Vocabulary[],
    keeps: SlotFilter,
    from: Uint8Array,
  ): Uint8Array | undefined;
}
