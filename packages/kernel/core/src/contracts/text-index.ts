import type { Counters } from '../counters.js';

/** The text of each field by name, or a string for the first field alone. */
export type TextDocument = string | Readonly<Record<string, string | undefined>>;

/** Adds or replaces a document, or with null deletes it. Deleting an absent id does nothing. */
export interface TextChange {
  readonly id: string;
  readonly document: TextDocument | null;
}

export interface TextHit {
  readonly id: string;
  readonly score: number;
}

export interface TextSearchOptions {
  /** The most hits to return, or `Infinity`. Default 10. */
  readonly limit?: number;
  /** `plain` takes the query as words alone, with no operators. Default `query`. */
  readonly syntax?: 'query' | 'plain';
  /** How many times a word counts in each field. Default 1. */
  readonly weights?: Readonly<Record<string, number>>;
  /** BM25: how slowly repeats of a word stop mattering. Default 1.2. */
  readonly k1?: number;
  /** BM25: how much a document's length counts against it, from 0 to 1. Default 0.75. */
  readonly b?: number;
}

/** A durable inverted index. It keeps ids and words, not the documents themselves. */
export interface TextIndex {
  /** The number of documents. */
  readonly size: number;
  readonly counters?: Counters;
  /**
   * Applies the changes in order and atomically; they are durable when it returns. If it throws,
   * or the iterable does, nothing has changed. With `flush`, it ends as {@link flush} does.
   */
  write(changes: Iterable<TextChange>, options?: { readonly flush?: boolean }): void;
  has(id: string): boolean;
  /** The best matches by BM25, best first. Of equal scores, the one written first comes first. */
  search(query: string, options?: TextSearchOptions): TextHit[];
  /** Moves what is indexed in memory into the stored lists, so that the next opening is quick. */
  flush(): void;
  /** Frees the postings of deleted and replaced documents. No answer changes. */
  compact(): void;
  /** It writes nothing, and does not close the layer below. */
  close(): void;
}
