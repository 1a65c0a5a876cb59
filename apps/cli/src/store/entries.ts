// The lines of an export, and what `import` makes of a record.
import type { Encodings, KeyEncoding, OrderedKey, ValueEncoding } from '@floatgate/engine';
import type { InputRecord } from '@floatgate/records';
import { memberTexts } from './json-text.js';
import {
  badData,
  keyFromJson,
  keyToJson,
  requireText,
  valueFromJson,
  valueToJson,
} from './notation.js';

/** A collection. The default one has no name. */
export interface Place {
  readonly collection?: string;
  readonly encodings: Required<Encodings>;
}

export interface Entry extends Place {
  readonly key: OrderedKey;
  /** The bytes as stored. */
  readonly value: Uint8Array;
}

export const DEFAULT_ENCODINGS: Required<Encodings> = { keys: 'utf8', values: 'json' };
const KEY_ENCODINGS: readonly KeyEncoding[] = ['utf8', 'bytes', 'ordered'];
const VALUE_ENCODINGS: readonly ValueEncoding[] = ['json', 'utf8', 'bytes'];
const MEMBERS = new Set(['collection', 'keys', 'values', 'key', 'value', 'base64']);

export const isExport = (columns: readonly string[]): boolean =>
  columns.includes('key') && columns.length > 1 && columns.every((name) => MEMBERS.has(name));

/** One line of an export. It names only what differs from the default collection and encodings. */
export function formatEntry({ collection, encodings, key, value }: Entry): string {
  const { keys, values } = encodings;
  const json = valueToJson(value, values);
  return [
    '{',
    collection === undefined ? '' : `"collection":${JSON.stringify(collection)},`,
    keys === DEFAULT_ENCODINGS.keys ? '' : `"keys":"${keys}",`,
    values === DEFAULT_ENCODINGS.values ? '' : `"values":"${values}",`,
    `"key":${keyToJson(key, keys)},`,
    json === undefined ? `"base64":${valueToJson(value, 'bytes')}` : `"value":${json}`,
    '}',
  ].join('');
}

/** The inverse of {@link formatEntry}. */
export function parseEntry({ json, fields }: InputRecord): Entry {
  const members = memberTexts(json);
  const stranger = [...members.keys()].find((name) => !MEMBERS.has(name));
  if (stranger !== undefined)
    throw badData(`an export has no ${JSON.stringify(stranger)}. For other records, give --key.`);
  const [key, value, base64] = ['key', 'value', 'base64'].map((name) => members.get(name));
  const valueText = value ?? base64;
  if (key === undefined || valueText === undefined)
    throw badData('a line of an export needs a "key" and a "value".');
  const keys = chooseEncoding('keys', fields.keys, KEY_ENCODINGS);
  const values = chooseEncoding('values', fields.values, VALUE_ENCODINGS);
  return {
    collection: members.has('collection')
      ? requireText(fields.collection, '"collection"')
      : undefined,
    encodings: { keys, values },
    key: keyFromJson(key, keys),
    value: valueFromJson(valueText, value === undefined ? 'bytes' : values),
  };
}

/** The first of `known` is the default. */
function chooseEncoding<Name>(member: string, given: unknown, known: readonly Name[]): Name {
  const name = given === undefined ? known[0] : known.find((candidate) => candidate === given);
  if (name !== undefined) return name;
  throw badData(`"${member}" must be one of ${known.join(', ')}.`);
}

/** A whole record, under the text of one of its cells. */
export function keyedEntry(record: InputRecord, column: string, isJson: boolean): Entry {
  const { json } = record;
  let key = record.text(column);
  if (key === undefined || key.trim() === '')
    throw badData(
      `the key column ${JSON.stringify(column)} is empty. Fill it, or remove the record.`,
    );
  const field = isJson ? record.fields[column] : key;
  if (typeof field === 'object')
    throw badData(`the key column ${JSON.stringify(column)} holds a list or an object.`);
  // 1.10 is another key than 1.1.
  if (typeof field === 'number') key = memberTexts(json).get(column);
  return {
    encodings: DEFAULT_ENCODINGS,
    key: requireText(key, 'the key'),
    value: Buffer.from(json),
  };
}
