import { FloatgateError } from '@floatgate/core';
import { DEAD } from '../stored/documents.js';
import type { Term } from '../terms.js';
import { type FieldWeights, phraseFrequencies, termFrequencies } from './frequencies.js';
import { Matches, narrow, Union } from './matches.js';
import type { Phrase, Prefix, Query } from './parser.js';

/** The stored index and the one in memory, as one. */
export interface Corpus {
  readonly documentCount: number;
  readonly wordCount: number;
  readonly hasPositions: boolean;
  /** Reads in one batch. A term that is nowhere has an empty list. */
  lists(terms: readonly Term[]): Uint8Array[];
  termsStartingWith(prefix: Term): Set<Term>;
  lengthOf(document: number): number;
}

export interface Ranking extends FieldWeights {
  readonly k1: number;
  readonly b: number;
}

/** Bounds the lists that a short prefix holds at a time. */
const PREFIX_TERMS_PER_BATCH = 256;

function termsIn(query: Query): Term[] {
  if (query.kind === 'phrase') return query.words.map(({ term }) => term);
  if (query.kind === 'prefix') return [];
  return [...query.parts, ...(query.kind === 'all' ? query.without : [])].flatMap(termsIn);
}

class Evaluator {
  private readonly lists: Map<Term, Uint8Array>;

  constructor(
    private readonly corpus: Corpus,
    private readonly ranking: Ranking,
    terms: readonly Term[],
  ) {
    this.lists = new Map(corpus.lists(terms).map((list, index) => [terms[index], list]));
  }

  evaluate(query: Query): Matches {
    if (query.kind === 'phrase') return this.score(this.phrase(query));
    if (query.kind === 'prefix') return this.score(this.prefix(query));
    if (query.kind === 'any') {
      const union = new Union();
      for (const part of query.parts) union.add(this.evaluate(part));
      return union.finish();
    }
    const [first, ...others] = query.parts;
    const matches = first ? this.evaluate(first) : new Matches(0);
    for (const part of others) if (matches.count > 0) narrow(matches, this.evaluate(part), true);
    for (const part of query.without)
      if (matches.count > 0) narrow(matches, this.evaluate(part), false);
    return matches;
  }

  private phrase({ words, field }: Phrase): Matches {
    const lists = words.map(({ term, offset }) => ({
      list: this.lists.get(term) as Uint8Array,
      offset,
    }));
    if (lists.length === 1) return termFrequencies(lists[0].list, this.weightsFor(field));
    if (this.corpus.hasPositions) return phraseFrequencies(lists, this.weightsFor(field));
    throw new FloatgateError(
      'UNSUPPORTED',
      'This index stores fixed postings, which have no positions, so it cannot find a phrase.',
    );
  }

  /** All the terms count as one, so a rare completion does not outweigh the common ones. */
  private prefix({ prefix, term, field }: Prefix): Matches {
    const terms = [...this.corpus.termsStartingWith(prefix).add(term)];
    const weights = this.weightsFor(field);
    const union = new Union();
    for (let start = 0; start < terms.length; start += PREFIX_TERMS_PER_BATCH) {
      for (const list of this.corpus.lists(terms.slice(start, start + PREFIX_TERMS_PER_BATCH)))
        union.add(termFrequencies(list, weights));
    }
    return union.finish();
  }

  private weightsFor(field: number | undefined): FieldWeights {
    if (field === undefined) return this.ranking;
    const { fieldBits, weights } = this.ranking;
    return { fieldBits, weights: weights.map((weight, other) => (other === field ? weight : 0)) };
  }

  /** Turns frequencies into BM25 scores. Dead documents go first, so they sway no statistic. */
  private score(matches: Matches): Matches {
    const { documentCount, wordCount, lengthOf } = this.corpus;
    const { k1, b } = this.ranking;
    const { documents, values, count } = matches;
    const base = k1 * (1 - b);
    const perWord = (k1 * b * documentCount) / wordCount;
    matches.count = 0;
    for (let index = 0; index < count; index++) {
      const length = lengthOf(documents[index]);
      if (length === DEAD) continue;
      matches.push(documents[index], values[index] / (values[index] + base + perWord * length));
    }
    const rarity = Math.log(1 + (documentCount - matches.count + 0.5) / (matches.count + 0.5));
    for (let index = 0; index < matches.count; index++) values[index] *= (k1 + 1) * rarity;
    return matches;
  }
}

/** Every document that matches, with its score. */
export function evaluate(query: Query, corpus: Corpus, ranking: Ranking): Matches {
  return new Evaluator(corpus, ranking, [...new Set(termsIn(query))]).evaluate(query);
}
