import type { Analyser } from '../analyser.js';
import type { PostingList, TermList } from '../postings.js';
import { MAX_WORD_LENGTH, type Term, termOfBytes, termOfWord } from '../terms.js';
import { GrowingLists } from './growing-lists.js';
import { ABSENT, StringTable } from './string-table.js';
import { WORDS_PER_BATCH, WordCache } from './word-cache.js';

const LISTS_PER_BATCH = 64;

/** The postings of the documents that have come since the last flush. */
export class MemoryIndex {
  private readonly terms = new StringTable();
  /** Each word's term, or `ABSENT` if it has none, so that it is analysed only once. */
  private readonly words = new WordCache((word) => this.learn(word));
  private readonly lists = new GrowingLists();
  // The field that is being added.
  private text = '';
  private slot = 0;
  private position = 0;
  private dropped = 0;
  // Its words that are waiting. In a batch, their cache misses overlap.
  private waiting = 0;
  private readonly spans = new Int32Array(2 * WORDS_PER_BATCH);
  private readonly termNumbers = new Int32Array(WORDS_PER_BATCH);

  constructor(private readonly analyser: Analyser) {}

  get memoryBytes(): number {
    return this.terms.memoryBytes + this.words.memoryBytes + this.lists.memoryBytes;
  }

  /** Slots must ascend from call to call. Returns how many words it indexed. */
  add(slot: number, text: string): number {
    this.text = text;
    this.slot = slot;
    this.position = 0;
    this.dropped = 0;
    this.analyser.split(text, this.addWord);
    this.addWaiting();
    this.text = '';
    return this.position - this.dropped;
  }

  listOf(term: Term): PostingList | undefined {
    const number = this.terms.find(term, 0, term.length);
    return number !== ABSENT && this.lists.has(number) ? this.lists.read(number) : undefined;
  }

  *termsStartingWith(prefix: Term): Generator<Term> {
    const { terms, lists } = this;
    if (lists.isEmpty) return;
    for (let number = 0; number < terms.size; number++)
      if (terms.startsWith(number, prefix)) yield termOfBytes(terms.bytesAt(number));
  }

  /** In the order of the vocabulary. */
  *sortedLists(): Generator<TermList> {
    const { terms, lists } = this;
    const sorted = this.sortedTerms();
    for (let start = 0; start < sorted.length; start += LISTS_PER_BATCH) {
      const numbers = sorted.subarray(start, start + LISTS_PER_BATCH);
      terms.warm(numbers);
      lists.warmSlices(numbers);
      for (const number of numbers) {
        const { bytes, lastSlot } = lists.read(number);
        yield { term: terms.bytesAt(number), bytes, lastSlot };
      }
    }
  }

  /** Drops the postings, and keeps what it has learnt of words. */
  clearLists(): void {
    this.lists.clear();
  }

  private readonly addWord = (start: number, end: number): void => {
    this.spans[2 * this.waiting] = start;
    this.spans[2 * this.waiting + 1] = Math.min(end, start + MAX_WORD_LENGTH);
    if (++this.waiting === WORDS_PER_BATCH) this.addWaiting();
  };

  private addWaiting(): void {
    const { lists, termNumbers, waiting, slot, position } = this;
    this.words.lookUp(this.text, this.spans, waiting, termNumbers);
    lists.warm(termNumbers, waiting);
    for (let word = 0; word < waiting; word++) {
      if (termNumbers[word] === ABSENT) this.dropped++;
      else lists.add(termNumbers[word], slot, position + word);
    }
    this.position += waiting;
    this.waiting = 0;
  }

  private learn(word: string): number {
    const term = termOfWord(this.analyser, word);
    const known = this.terms.find(term, 0, term.length);
    if (known !== ABSENT || term === '') return known;
    this.lists.reserve(this.terms.size + 1);
    return this.terms.add(term, 0, term.length);
  }

  /** Those that have postings. */
  private sortedTerms(): Int32Array {
    const numbers = new Int32Array(this.terms.size);
    let count = 0;
    for (let number = 0; number < numbers.length; number++)
      if (this.lists.has(number)) numbers[count++] = number;
    this.terms.sort(numbers.subarray(0, count));
    return numbers.subarray(0, count);
  }
}
