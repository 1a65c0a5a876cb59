// How keys and values of each encoding are written as JSON. Values travel as the stored bytes and
// are never written again from parsed objects, so that no number is rounded.
import { isUtf8 } from 'node:buffer';
import { FloatgateError } from '@floatgate/core';
import type { KeyEncoding, OrderedKey, ValueEncoding } from '@floatgate/engine';
import { parseJson } from './json-text.js';

const asBuffer = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

export const toBase64 = (bytes: Uint8Array): string => asBuffer(bytes).toString('base64');

export const badData = (problem: string): FloatgateError =>
  new FloatgateError('INVALID_INPUT', problem);

/** Node's decoder skips what it does not understand, so the result is checked by encoding it. */
function fromBase64(text: unknown, what: string): Uint8Array {
  const bytes = Buffer.from(String(text), 'base64');
  if (bytes.toString('base64') === text) return bytes;
  throw badData(`${what} must be a base64 string.`);
}

export function requireText(text: unknown, what: string): string {
  if (typeof text !== 'string') throw badData(`${what} must be a string.`);
  if (!/\p{Surrogate}/u.test(text)) return text;
  throw badData(`${what} has half of a surrogate pair, which UTF-8 cannot hold.`);
}

/** Within an `ordered` key, what JSON lacks is an object with one member that names its kind. */
function tag(key: OrderedKey): unknown {
  if (Array.isArray(key)) return key.map(tag);
  if (key instanceof Uint8Array) return { bytes: toBase64(key) };
  if (key instanceof Date) return { date: key.toISOString() };
  if (typeof key === 'bigint') return { bigint: String(key) };
  if (typeof key !== 'number') return key;
  // Readers of JSON take a long whole number for an id, and refuse to make a double of it.
  return Math.abs(key) <= Number.MAX_SAFE_INTEGER ? key : { number: String(key) };
}

function untag(key: unknown): OrderedKey {
  if (Array.isArray(key)) return key.map(untag);
  if (typeof key === 'number' && Math.abs(key) > Number.MAX_SAFE_INTEGER)
    throw badData('a number this large would be rounded. Write it as {"bigint":"DIGITS"}.');
  if (typeof key !== 'object' || key === null) return key as OrderedKey;
  const [[kind, text] = [], ...others] = Object.entries(key);
  if (typeof text === 'string' && others.length === 0) {
    if (kind === 'bytes') return fromBase64(text, 'the bytes in a key');
    if (kind === 'date' && !Number.isNaN(Date.parse(text))) return new Date(text);
    if (kind === 'bigint' && /^-?\d{1,19}$/.test(text)) return BigInt(text);
    if (kind === 'number' && String(Number(text)) === text) return Number(text);
  }
  throw badData('an object in a key must hold one valid "bytes", "date", "bigint" or "number".');
}

export function keyToJson(key: OrderedKey, encoding: KeyEncoding): string {
  return JSON.stringify(encoding === 'bytes' ? toBase64(key as Uint8Array) : tag(key));
}

export function keyFromJson(json: string, encoding: KeyEncoding): OrderedKey {
  const key = parseJson(json);
  if (encoding === 'utf8') return requireText(/^-?\d/.test(json) ? json : key, 'the key');
  if (encoding === 'bytes') return fromBase64(key, 'the key');
  if (key !== undefined) return untag(key);
  throw badData('an ordered key is written as JSON, such as 7, \'"lamp"\' or \'[7,"lamp"]\'.');
}

/** Undefined if the bytes do not fit the encoding, as after opening a store with another one. */
export function valueToJson(value: Uint8Array, encoding: ValueEncoding): string | undefined {
  if (encoding === 'bytes') return `"${toBase64(value)}"`;
  if (!isUtf8(value)) return undefined;
  const text = asBuffer(value).toString();
  if (encoding === 'utf8') return JSON.stringify(text);
  // In valid JSON, a line end can only be layout.
  return parseJson(text) === undefined ? undefined : text.replace(/[\r\n]/g, '');
}

export function valueFromJson(json: string, encoding: ValueEncoding): Uint8Array {
  if (encoding === 'json') return Buffer.from(json);
  if (encoding === 'bytes') return fromBase64(parseJson(json), 'the value');
  return Buffer.from(requireText(parseJson(json), 'the value'));
}

/** A key as typed on a command line: only an `ordered` one is JSON there. */
export function keyFromArgument(text: string, encoding: KeyEncoding): OrderedKey {
  return keyFromJson(encoding === 'ordered' ? text : JSON.stringify(text), encoding);
}
