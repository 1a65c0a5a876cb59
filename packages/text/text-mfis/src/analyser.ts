import { stemmer } from 'stemmer';

/** Turns text into terms. Documents and queries go through the same one. */
export interface Analyser {
  /** Recorded in the index. It must change whenever the terms of any text would. */
  readonly name: string;
  /** Reports each word, in order, as the range of `text` from `start` up to `end`. */
  split(text: string, onWord: (start: number, end: number) => void): void;
  /** Removes the differences that should not matter, such as case. An empty result drops the word. */
  normalize(word: string): string;
  /** Applied after `normalize`, but not to the start of a word in a prefix query. */
  stem?(normalized: string): string;
}

const UNKNOWN = 0;
const SEPARATOR = 1;
const LETTER = 2;
/** Belongs to the letter before it. */
const MARK = 3;
/** Of a script that puts no spaces between words. Each is a word, and a phrase finds a run. */
const UNSPACED = 4;

const UNSPACED_SCRIPTS =
  /[\p{sc=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
/** Soft hyphens, joiners and variation selectors, which sit unseen inside a word. */
const INVISIBLE = /\u00ad|\u200c|\u200d|\u2060|\p{Variation_Selector}/gu;
const ASCII = /^[ -~]*$/;
const ENGLISH_WORD = /^[a-z]{3,}$/;

/** The kind of each code point below 2^16, filled in as it is met. */
const kinds = new Uint8Array(0x10000);

function classify(codePoint: number): number {
  const character = String.fromCodePoint(codePoint);
  let kind = SEPARATOR;
  if (/\p{M}|\uff9e|\uff9f/u.test(character) || character.search(INVISIBLE) === 0) kind = MARK;
  else if (/[\p{L}\p{N}]/u.test(character))
    kind = UNSPACED_SCRIPTS.test(character) ? UNSPACED : LETTER;
  if (codePoint < kinds.length) kinds[codePoint] = kind;
  return kind;
}

function split(text: string, onWord: (start: number, end: number) => void): void {
  let start = 0;
  let wordKind = SEPARATOR;
  for (let at = 0; at < text.length; at++) {
    let kind = kinds[text.charCodeAt(at)];
    if (kind === LETTER && wordKind === LETTER) continue;
    const here = at;
    if (kind === UNKNOWN) {
      const codePoint = text.codePointAt(at) as number;
      // Half a pair stays unknown in the table, since the whole pair decides.
      kind = codePoint >> 11 === 0x1b ? SEPARATOR : classify(codePoint);
      if (codePoint > 0xffff) at++;
    }
    if (kind === MARK || (kind === wordKind && kind !== UNSPACED)) continue;
    if (wordKind !== SEPARATOR) onWord(start, here);
    start = here;
    wordKind = kind;
  }
  if (wordKind !== SEPARATOR) onWord(start, text.length);
}

/** Accents go only from Latin and Greek letters: elsewhere a mark makes another letter. */
function normalize(word: string): string {
  if (ASCII.test(word)) return word.toLowerCase();
  return word
    .replace(INVISIBLE, '')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/([\p{sc=Latin}\p{sc=Greek}])\p{M}+/gu, '$1')
    .replaceAll('ß', 'ss')
    .replaceAll('ς', 'σ')
    .normalize('NFC');
}

/** Words are runs of Unicode letters and digits, without case or accents. */
export const plainAnalyser: Analyser = { name: 'plain-1', split, normalize };

/** {@link plainAnalyser} with Porter's stemmer, so that "flows" finds "flowing". */
export const englishAnalyser: Analyser = {
  ...plainAnalyser,
  name: 'english-1',
  stem: (word) => (ENGLISH_WORD.test(word) ? stemmer(word) : word),
};
