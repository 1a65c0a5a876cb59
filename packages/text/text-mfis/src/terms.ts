import type { Analyser } from './analyser.js';
import { allocateBytes } from './slab.js';

/**
 * A term's UTF-8 bytes, one to a character. It serves as a key of a `Map`, and sorts and has
 * prefixes as it does in the vocabulary. ASCII is its own term.
 */
export type Term = string;

/** Longer terms are cut, so two words that agree this far are the same. */
export const MAX_TERM_BYTES = 128;
/** The part of a word that is analysed. It bounds the time that the stemmer can take. */
export const MAX_WORD_LENGTH = 512;

const ASCII = /^[ -~]*$/;
const encoder = new TextEncoder();

export function toTerm(text: string): Term {
  if (ASCII.test(text)) return text.slice(0, MAX_TERM_BYTES);
  return termOfBytes(encoder.encode(text).subarray(0, MAX_TERM_BYTES));
}

/** Empty if the analyser drops the word. */
export function termOfWord(analyser: Analyser, word: string): Term {
  const normalized = analyser.normalize(word.slice(0, MAX_WORD_LENGTH));
  return toTerm(normalized && analyser.stem ? analyser.stem(normalized) : normalized);
}

export function termOfBytes(bytes: Uint8Array): Term {
  return String.fromCharCode(...bytes);
}

export function bytesOfTerm(term: Term): Uint8Array {
  const bytes = allocateBytes(term.length);
  for (let at = 0; at < term.length; at++) bytes[at] = term.charCodeAt(at);
  return bytes;
}

/** A call to the encoder costs more than copying a short ASCII string does. */
export function utf8(text: string): Uint8Array {
  return ASCII.test(text) ? bytesOfTerm(text) : encoder.encode(text);
}
