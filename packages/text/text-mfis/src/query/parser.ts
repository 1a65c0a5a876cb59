// Any text is a query: whatever does not make sense as an operator is punctuation.
//
//   query    = clause { "OR" clause }
//   clause   = run { ("AND" | "NOT" | "AND NOT") run }
//   run      = operand { operand }                         any of them may match
//   operand  = [field ":"] (word | word "*" | '"' words '"' | "(" query ")")
import { FloatgateError } from '@floatgate/core';
import type { Analyser } from '../analyser.js';
import { MAX_WORD_LENGTH, type Term, termOfWord, toTerm } from '../terms.js';

/** One word, or several at fixed distances. */
export interface Phrase {
  readonly kind: 'phrase';
  readonly field: number | undefined;
  readonly words: readonly { readonly term: Term; readonly offset: number }[];
}

export interface Prefix {
  readonly kind: 'prefix';
  readonly field: number | undefined;
  readonly prefix: Term;
  /** The term of the prefix as a whole word. Stemming may have made it shorter than the prefix. */
  readonly term: Term;
}

export type Query =
  | Phrase
  | Prefix
  | { readonly kind: 'any'; readonly parts: readonly Query[] }
  | { readonly kind: 'all'; readonly parts: readonly Query[]; readonly without: readonly Query[] };

export const MAX_QUERY_LENGTH = 65_536;
const MAX_DEPTH = 64;

/**
 * A quoted text, a parenthesis, or other text up to a space or just past a colon. A mark that
 * follows a word, as in 12" pipe, opens no quotation.
 */
const TOKEN = /(?<!\w)["“”„][^"“”„]*["“”]|[()]|[^\s"“”„():]*:|[^\s"“”„():]+/g;
const QUOTED = /^["“”„]/;

interface Token {
  readonly text: string;
  readonly start: number;
}

/** Parentheses without a partner are left out. */
function tokenize(query: string): Token[] {
  const tokens = Array.from(query.matchAll(TOKEN), (match) => ({
    text: match[0],
    start: match.index,
  }));
  const open: Token[] = [];
  const strays = new Set<Token>();
  for (const token of tokens) {
    if (token.text === '(') open.push(token);
    else if (token.text === ')' && !open.pop()) strays.add(token);
  }
  for (const token of open) strays.add(token);
  return tokens.filter((token) => !strays.has(token));
}

/** Undefined stands for text without words, which an operator then ignores. */
function anyOf(candidates: readonly (Query | undefined)[]): Query | undefined {
  const parts = candidates.filter((part) => part !== undefined);
  return parts.length > 1 ? { kind: 'any', parts } : parts[0];
}

class Parser {
  private at = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly analyser: Analyser,
    private readonly fields: readonly string[],
  ) {}

  query(field: number | undefined, depth: number): Query | undefined {
    if (depth > MAX_DEPTH) {
      throw new FloatgateError(
        'INVALID_INPUT',
        `The query nests more than ${MAX_DEPTH} pairs of parentheses. Flatten it.`,
      );
    }
    const clauses = [this.clause(field, depth)];
    while (this.take('OR')) clauses.push(this.clause(field, depth));
    return anyOf(clauses);
  }

  /** Each word alone. A star at the end makes the last one a prefix. */
  words(text: string, field: number | undefined, allowsPrefix: boolean): Query | undefined {
    const parts: Query[] = [];
    this.analyser.split(text, (start, end) => {
      const word = text.slice(start, Math.min(end, start + MAX_WORD_LENGTH));
      const term = termOfWord(this.analyser, word);
      const isPrefix = allowsPrefix && /^\*[,.;?!]*$/.test(text.slice(end));
      const prefix = isPrefix ? toTerm(this.analyser.normalize(word)) : '';
      if (prefix) parts.push({ kind: 'prefix', field, prefix, term });
      else if (term) parts.push({ kind: 'phrase', field, words: [{ term, offset: 0 }] });
    });
    return anyOf(parts);
  }

  private clause(field: number | undefined, depth: number): Query | undefined {
    const parts: Query[] = [];
    const without: Query[] = [];
    do {
      const isExcluded = this.take('NOT');
      const run = this.run(field, depth);
      if (run) (isExcluded ? without : parts).push(run);
    } while (this.take('AND') || this.peek() === 'NOT');
    // Lists say where a word is, not where it is missing, so NOT alone matches nothing.
    if (parts.length <= 1 && without.length === 0) return parts[0];
    return { kind: 'all', parts, without };
  }

  private run(field: number | undefined, depth: number): Query | undefined {
    const operands: (Query | undefined)[] = [];
    while (![undefined, ')', 'AND', 'OR', 'NOT'].includes(this.peek()))
      operands.push(this.operand(this.takeField() ?? field, depth));
    return anyOf(operands);
  }

  private operand(field: number | undefined, depth: number): Query | undefined {
    const { text } = this.tokens[this.at++];
    if (QUOTED.test(text)) return this.phrase(text.slice(1, -1), field);
    if (text !== '(') return this.words(text, field, true);
    const group = this.query(field, depth + 1);
    this.take(')');
    return group;
  }

  private phrase(text: string, field: number | undefined): Phrase | undefined {
    const words: { term: Term; offset: number }[] = [];
    let offset = 0;
    this.analyser.split(text, (start, end) => {
      const term = termOfWord(this.analyser, text.slice(start, end));
      if (term) words.push({ term, offset });
      offset++;
    });
    return words.length > 0 ? { kind: 'phrase', field, words } : undefined;
  }

  /** A field's name and a colon, with an operand right after them. */
  private takeField(): number | undefined {
    const { text, start } = this.tokens[this.at];
    const next: Token | undefined = this.tokens[this.at + 1];
    if (!text.endsWith(':') || next?.start !== start + text.length || next.text === ')')
      return undefined;
    const field = findField(this.fields, text.slice(0, -1));
    if (field !== undefined) this.at++;
    return field;
  }

  private peek(): string | undefined {
    return this.tokens[this.at]?.text;
  }

  private take(text: string): boolean {
    const isThere = this.peek() === text;
    if (isThere) this.at++;
    return isThere;
  }
}

/** The exact name, or else one that differs only in case, spaces, `_` and `-`. */
function findField(fields: readonly string[], name: string): number | undefined {
  const loosely = (text: string): string => text.toLowerCase().replace(/[\s_-]/g, '');
  const found = fields.includes(name)
    ? fields.indexOf(name)
    : fields.findIndex((field) => loosely(field) === loosely(name));
  return found < 0 ? undefined : found;
}

/** Undefined if the query has no words. */
export function parseQuery(
  query: string,
  isPlain: boolean,
  analyser: Analyser,
  fields: readonly string[],
): Query | undefined {
  if (query.length > MAX_QUERY_LENGTH) {
    throw new FloatgateError(
      'INVALID_INPUT',
      `A query of ${query.length} characters is over the limit of ${MAX_QUERY_LENGTH}. Shorten it.`,
    );
  }
  const parser = new Parser(isPlain ? [] : tokenize(query), analyser, fields);
  return isPlain ? parser.words(query, undefined, false) : parser.query(undefined, 0);
}
