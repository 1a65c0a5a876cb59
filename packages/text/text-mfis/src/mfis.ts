import {
  FloatgateError,
  type PageStore,
  type PageTransaction,
  type TextChange,
  type TextDocument,
  type TextHit,
  type TextIndex,
  type TextSearchOptions,
} from '@floatgate/core';
import { checkChange, checkId, checkSearch } from './arguments.js';
import { Contents, recordedSettings } from './contents.js';
import { type MfisCounters, newTally } from './counters.js';
import { evaluate } from './query/evaluator.js';
import { best } from './query/matches.js';
import { parseQuery } from './query/parser.js';
import { invalid, layoutOf, type MfisOptions, resolveSettings, type Settings } from './settings.js';
import type { Change } from './stored/change-log.js';
import type { Layout } from './stored/layout.js';

export interface MfisStats {
  readonly documents: number;
  /** Deleted and replaced documents whose postings `compact` would free. */
  readonly deadDocuments: number;
  /** The indexed words of all the documents. */
  readonly words: number;
  /** Separate stored indexes that a query consults. In-place policies have at most one. */
  readonly partitions: number;
}

export interface Mfis extends TextIndex {
  readonly fields: readonly string[];
  readonly counters: MfisCounters;
  /** Adds or replaces one document, durably. For many, `write` is much faster. */
  add(id: string, document: TextDocument): void;
  /** Deletes one document, durably. Returns whether it was there. */
  delete(id: string): boolean;
  stats(): MfisStats;
}

/** A full-text index that has a page store to itself. Opening and searching write nothing. */
export function openMfis(pages: PageStore, options: MfisOptions = {}): Mfis {
  return new MfisIndex(pages, resolveSettings(pages.pageBytes, options, recordedSettings(pages)));
}

class MfisIndex implements Mfis {
  readonly fields: readonly string[];
  private readonly layout: Layout;
  /** Undefined after a failed transaction, until it is next needed. */
  private loaded: Contents | undefined;
  private state: 'idle' | 'writing' | 'closed' = 'idle';

  constructor(
    private readonly pages: PageStore,
    private readonly settings: Settings,
  ) {
    this.fields = settings.fields;
    this.layout = layoutOf(pages.pageBytes, settings, newTally());
    this.contents();
  }

  get counters(): MfisCounters {
    return { ...this.layout.tally };
  }

  get size(): number {
    return this.contents().documents.liveCount;
  }

  stats(): MfisStats {
    const { documents, stored } = this.contents();
    return {
      documents: documents.liveCount,
      deadDocuments: documents.deadCount,
      words: documents.wordCount,
      partitions: stored.partitionCount,
    };
  }

  has(id: string): boolean {
    return this.contents().documents.numberOf(this.pages, checkId(id, this.settings)) !== undefined;
  }

  add(id: string, document: TextDocument): void {
    if (document === null) throw invalid('add needs a document. To remove one, call delete.');
    this.write([{ id, document }]);
  }

  delete(id: string): boolean {
    const wasThere = this.has(id);
    if (wasThere) this.write([{ id, document: null }]);
    return wasThere;
  }

  write(changes: Iterable<TextChange>, { flush = false } = {}): void {
    if (typeof changes?.[Symbol.iterator] !== 'function')
      throw invalid('write takes an array or another iterable of { id, document }.');
    // An array is checked first, since failing half way means indexing the log again.
    const checked = Array.isArray(changes) ? [...this.check(changes)] : this.check(changes);
    this.transact((transaction, contents) => contents.write(transaction, checked, flush));
  }

  flush(): void {
    if (this.contents().hasUnflushed) this.write([], { flush: true });
  }

  /** Tombstones outlast it, so it may commit a few lists at a time, and be cut short anywhere. */
  compact(): void {
    this.flush();
    const { deadDocuments, partitions } = this.stats();
    if (deadDocuments === 0 && partitions <= 1) return;
    for (let next: Uint8Array | undefined = new Uint8Array(); next; ) {
      const from: Uint8Array = next;
      next = this.transact((transaction, contents) => contents.compact(transaction, from));
    }
  }

  search(text: string, options: TextSearchOptions = {}): TextHit[] {
    const { pages, settings } = this;
    const contents = this.contents();
    const { limit, isPlain, ranking } = checkSearch(text, options, settings);
    const query = parseQuery(text, isPlain, settings.analyser, settings.fields);
    if (!query) return [];
    const matches = evaluate(query, contents.corpus(pages), ranking);
    const places = best(matches, limit);
    const numbers = places.map((place) => matches.documents[place]);
    const ids = contents.documents.idsOf(pages, numbers);
    return places.map((place, rank) => ({ id: ids[rank], score: matches.values[place] }));
  }

  close(): void {
    if (this.state === 'writing') this.requireIdle();
    this.state = 'closed';
    this.loaded = undefined;
  }

  private *check(changes: Iterable<TextChange>): Generator<Change> {
    for (const change of changes) yield checkChange(change, this.settings);
  }

  private contents(): Contents {
    this.requireIdle();
    this.loaded ??= new Contents(this.pages, this.settings, this.layout);
    return this.loaded;
  }

  private requireIdle(): void {
    if (this.state === 'idle') return;
    throw this.state === 'closed'
      ? new FloatgateError('CLOSED', 'This text index is closed. Open it again.')
      : new FloatgateError('BUSY', 'A write is reading its changes. Use the index once it ends.');
  }

  private transact<Result>(
    work: (transaction: PageTransaction, contents: Contents) => Result,
  ): Result {
    const contents = this.contents();
    const transaction = this.pages.begin();
    this.state = 'writing';
    this.loaded = undefined;
    try {
      const result = work(transaction, contents);
      transaction.commit();
      this.loaded = contents;
      return result;
    } finally {
      this.state = 'idle';
      transaction.abort();
    }
  }
}
