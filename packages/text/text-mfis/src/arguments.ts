import {
  FloatgateError,
  requireInteger,
  type TextChange,
  type TextSearchOptions,
} from '@floatgate/core';
import type { Ranking } from './query/evaluator.js';
import { invalid, type Settings } from './settings.js';
import type { Change } from './stored/change-log.js';
import { utf8 } from './terms.js';

/** In UTF-16 code units, for all fields together. A document is indexed in memory, whole. */
const MAX_DOCUMENT_LENGTH = 2 ** 26;
const LONE_SURROGATE = /\p{Surrogate}/u;

export function checkId(id: string, { maxIdBytes }: Settings): string {
  if (typeof id !== 'string' || id === '' || LONE_SURROGATE.test(id))
    throw invalid('An id must be a string of valid Unicode, and not empty.');
  if (3 * id.length <= maxIdBytes || utf8(id).length <= maxIdBytes) return id;
  throw new FloatgateError(
    'KEY_TOO_LARGE',
    `An id of ${utf8(id).length} bytes is over the limit of ${maxIdBytes}. Shorten or hash it.`,
  );
}

function fieldNumber(fields: readonly string[], name: string): number {
  const number = fields.indexOf(name);
  if (number >= 0) return number;
  throw invalid(`There is no field "${name}". This index has: ${fields.join(', ')}.`);
}

export function checkChange(change: TextChange, settings: Settings): Change {
  const id = checkId(change?.id, settings);
  const { document } = change;
  if (document === null) return { id, texts: null };
  const texts = settings.fields.map(() => '');
  if (typeof document === 'string') texts[0] = document;
  else if (Object.prototype.toString.call(document) === '[object Object]') {
    for (const name of Object.keys(document)) {
      const text = document[name] ?? '';
      if (typeof text !== 'string')
        throw invalid(`Field "${name}" of document "${id}" must be a string.`);
      texts[fieldNumber(settings.fields, name)] = text;
    }
  } else throw invalid(`Document "${id}" must be a string, or an object of strings.`);
  const length = texts.reduce((total, text) => total + text.length, 0);
  if (length <= MAX_DOCUMENT_LENGTH) return { id, texts };
  throw new FloatgateError(
    'VALUE_TOO_LARGE',
    `Document "${id}" has ${length} characters, over the limit of ${MAX_DOCUMENT_LENGTH}. Split it.`,
  );
}

function requireNumber(name: string, value: number, min: number, max: number): number {
  if (typeof value === 'number' && value >= min && value <= max) return value;
  throw invalid(`${name} must be a number from ${min} to ${max}, but is ${String(value)}.`);
}

export function checkSearch(
  query: string,
  { limit = 10, syntax = 'query', weights = {}, k1 = 1.2, b = 0.75 }: TextSearchOptions,
  { fields, fieldBits }: Settings,
): { limit: number; isPlain: boolean; ranking: Ranking } {
  if (typeof query !== 'string') throw invalid('A query must be a string.');
  if (syntax !== 'query' && syntax !== 'plain') throw invalid('syntax must be query or plain.');
  if (limit !== Number.POSITIVE_INFINITY) requireInteger('limit', limit, 1);
  const byNumber = fields.map(() => 1);
  for (const [name, weight] of Object.entries(weights))
    byNumber[fieldNumber(fields, name)] = requireNumber(`The weight of ${name}`, weight, 0, 1e6);
  requireNumber('k1', k1, 0, 1e6);
  requireNumber('b', b, 0, 1);
  return { limit, isPlain: syntax === 'plain', ranking: { fieldBits, weights: byNumber, k1, b } };
}
