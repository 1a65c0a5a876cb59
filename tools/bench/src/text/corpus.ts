import { mix32, Random } from '../../../../packages/kernel/core/src/index.js';
import type { QueryKind } from './engines.js';

const RANKS = 200_000;
/** Nobody searches for the commonest words alone, but they do occur in phrases. */
const STOP_RANKS = 30;
const CONSONANTS = 'bcdfghklmnprstvw';
const VOWELS = 'aeiou';
const ENDINGS = ['', '', '', '', 's', 'ed', 'ing', 'ation'];

/** Commoner words are shorter, and some have endings for a stemmer to remove. */
function spell(rank: number): string {
  let word = '';
  for (let rest = rank; rest > 0; rest = Math.floor(rest / 80))
    word += CONSONANTS[rest % 16] + VOWELS[(rest % 80) >> 4];
  return rank <= STOP_RANKS
    ? word
    : word + CONSONANTS[mix32(rank) % 16] + ENDINGS[mix32(~rank) % 8];
}

/** Documents of 20 to 140 made-up words, whose frequencies follow Zipf's law. */
export class Corpus {
  words(document: number): string[] {
    return this.ranks(document).map(spell);
  }

  document(number: number): string {
    return `${this.words(number).join(' ')}.`;
  }

  /** Words from one of the documents, so common words are asked for as often as they are used. */
  query(number: number, documents: number, kind: QueryKind): string[] {
    const ranks = this.ranks(mix32(number) % documents);
    if (kind === 'phrase') return ranks.slice(0, 2).map(spell);
    const words = ranks.filter((rank) => rank > STOP_RANKS).map(spell);
    if (kind === 'prefix') return [words[0].slice(0, 3)];
    return words.slice(0, { word: 1, any: 3, all: 2 }[kind]);
  }

  private ranks(document: number): number[] {
    const random = new Random(document);
    return Array.from({ length: random.between(20, 140) }, () =>
      Math.floor(RANKS ** random.fraction()),
    );
  }
}
