import type { Analyser } from '../analyser.js';
import type { PostingList, TermList } from '../postings.js';
import { MAX_WORD_LENGTH, type Term, termOfBytes, termOfWord } from '../terms.js';
import { withRoom } from './grow.js';
import { GrowingLists } from './growing-lists.js';
import { ABSENT, StringTable } from './string-table.js';

/** The postings of the documents that have come since the last flush. */
export class MemoryIndex {
  private readonly terms = new StringTable();
  /** Words as they were written, so that each is normalized and stemmed only once. */
  private readonly words = new StringTable();
  /** For each word its term's number, or `ABSENT` if the analyser drops it. */
  private termOfWord = new Int32Array(32);
  private lists = new GrowingLists();

  constructor(private readonly analyser: Analyser) {}

  get memoryBytes(): number {
    const { terms, words, termOfWord, lists } = this;
    return terms.memoryBytes + words.memoryBytes + termOfWord.byteLength + lists.memoryBytes;
  }

  /** Slots must ascend from call to call. Returns how many words it indexed. */
  add(slot: number, text: string): number {
    const { words, lists } = this;
    let position = 0;
    let indexed = 0;
    this.analyser.split(text, (start, wordEnd) => {
      const end = Math.min(wordEnd, start + MAX_WORD_LENGTH);
      const word = words.find(text, start, end);
      const term = word === ABSENT ? this.learn(text, start, end) : this.termOfWord[word];
      if (term !== ABSENT) {
        lists.add(term, slot, position);
        indexed++;
      }
      position++;
    });
    return indexed;
  }

  listOf(term: Term): PostingList | undefined {
    const number = this.terms.find(term, 0, term.length);
    return number !== ABSENT && this.lists.has(number) ? this.lists.read(number) : undefined;
  }

  *termsStartingWith(prefix: Term): Generator<Term> {
    for (let number = 0; number < this.terms.size; number++) {
      if (this.terms.startsWith(number, prefix)) yield termOfBytes(this.terms.bytesAt(number));
    }
  }

  /** In the order of the vocabulary. */
  *sortedLists(): Generator<TermList> {
    const { terms, lists } = this;
    const numbers: number[] = [];
    for (let number = 0; number < terms.size; number++) if (lists.has(number)) numbers.push(number);
    for (const number of numbers.sort((left, right) => terms.compare(left, right))) {
      const { bytes, lastSlot } = lists.read(number);
      yield { term: terms.bytesAt(number), bytes, lastSlot };
    }
  }

  /** Drops the postings, and keeps what it has learnt of words. */
  clearLists(): void {
    this.lists = new GrowingLists();
    this.lists.reserve(this.terms.size);
  }

  private learn(text: string, start: number, end: number): number {
    const term = termOfWord(this.analyser, text.slice(start, end));
    let number = this.terms.find(term, 0, term.length);
    if (number === ABSENT && term !== '') {
      number = this.terms.add(term, 0, term.length);
      this.lists.reserve(number + 1);
    }
    const word = this.words.add(text, start, end);
    this.termOfWord = withRoom(this.termOfWord, word + 1);
    this.termOfWord[word] = number;
    return number;
  }
}
