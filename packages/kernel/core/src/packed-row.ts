// A packed row is its fields, end to end. A field is a varint, 0 for null and otherwise one more
// than the length of its contents, and then those contents. So two rows side by side are a row.
// Every value has one encoding, so fields of one type are equal exactly when their bytes are.
import { copyBytes } from './bytes.js';
import type { Column, ColumnType, FieldValue } from './contracts/relation.js';
import { FloatgateError } from './errors.js';

/** The most that a field's header takes. */
export const MAX_FIELD_HEADER_BYTES = 5;

/** The most that a field of type `integer` or `float` takes, with its header. */
export const MAX_NUMBER_FIELD_BYTES = 9;

const float = new Float64Array(1);
const floatBytes = new Uint8Array(float.buffer);
const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function isNullField(bytes: Uint8Array, field: number): boolean {
  return bytes[field] === 0;
}

/** Where the contents of the field at offset `field` start. */
export function fieldContents(bytes: Uint8Array, field: number): number {
  let offset = field;
  while (bytes[offset] >= 0x80) offset++;
  return offset + 1;
}

/** Where the field at offset `field` ends, and so the next one starts. */
export function fieldEnd(bytes: Uint8Array, field: number): number {
  const first = bytes[field];
  if (first < 0x80) return field + (first || 1);
  let header = first & 0x7f;
  let offset = field;
  for (let shift = 7; bytes[offset] >= 0x80; shift += 7)
    header |= (bytes[++offset] & 0x7f) << shift;
  return offset + header;
}

/** The offset of the field in position `column` of the row that starts at `row`. */
export function fieldAt(bytes: Uint8Array, row: number, column: number): number {
  let field = row;
  for (let skipped = 0; skipped < column; skipped++) field = fieldEnd(bytes, field);
  return field;
}

/** Returns where the contents go. */
export function writeFieldHeader(bytes: Uint8Array, field: number, contentBytes: number): number {
  let offset = field;
  let header = contentBytes + 1;
  for (; header >= 0x80; header >>>= 7) bytes[offset++] = header | 0x80;
  bytes[offset] = header;
  return offset + 1;
}

/** The shortest little-endian two's complement. Returns the field's end. */
export function writeIntegerField(bytes: Uint8Array, field: number, value: number): number {
  let offset = field + 1;
  let rest = value;
  for (; rest > 0x7f || rest < -0x80; rest = Math.floor(rest / 0x100))
    bytes[offset++] = rest & 0xff;
  bytes[offset++] = rest;
  bytes[field] = offset - field;
  return offset;
}

export function readIntegerField(bytes: Uint8Array, field: number): number {
  let offset = field + bytes[field] - 1;
  let value = (bytes[offset] << 24) >> 24;
  while (--offset > field) value = value * 0x100 + bytes[offset];
  return value;
}

/** A little-endian double, with -0 stored as 0. Returns the field's end. */
export function writeFloatField(bytes: Uint8Array, field: number, value: number): number {
  float[0] = value + 0;
  bytes[field] = MAX_NUMBER_FIELD_BYTES;
  for (let index = 0; index < 8; index++) bytes[field + 1 + index] = floatBytes[index];
  return field + MAX_NUMBER_FIELD_BYTES;
}

export function readFloatField(bytes: Uint8Array, field: number): number {
  for (let index = 0; index < 8; index++) floatBytes[index] = bytes[field + 1 + index];
  return float[0];
}

export function readField(bytes: Uint8Array, field: number, type: ColumnType): FieldValue {
  if (isNullField(bytes, field)) return null;
  if (type === 'integer') return readIntegerField(bytes, field);
  if (type === 'float') return readFloatField(bytes, field);
  const contents = bytes.subarray(fieldContents(bytes, field), fieldEnd(bytes, field));
  return type === 'text' ? decoder.decode(contents) : copyBytes(contents);
}

/** For the edges of a query. Hot paths read the fields where they lie. */
export function unpackRow(columns: readonly Column[], bytes: Uint8Array, row = 0): FieldValue[] {
  let field = row;
  return columns.map(({ type }) => {
    const value = readField(bytes, field, type);
    field = fieldEnd(bytes, field);
    return value;
  });
}

/** Throws `INVALID_ARGUMENT` unless there is one value of the right type for each column. */
export function packRow(columns: readonly Column[], values: readonly FieldValue[]): Uint8Array {
  if (values.length !== columns.length) {
    throw new FloatgateError(
      'INVALID_ARGUMENT',
      `A row needs ${columns.length} values, one for each column, but has ${values.length}.`,
    );
  }
  let mostBytes = values.length * MAX_NUMBER_FIELD_BYTES;
  const encoded = values.map((value) => {
    const contents = typeof value === 'string' ? encoder.encode(value) : value;
    if (contents instanceof Uint8Array) mostBytes += contents.length;
    return contents;
  });
  const row = new Uint8Array(mostBytes);
  let end = 0;
  for (let index = 0; index < columns.length; index++)
    end = packField(row, end, columns[index], values[index], encoded[index]);
  return row.slice(0, end);
}

/** Writes into zeros, and returns the field's end. */
function packField(
  row: Uint8Array,
  field: number,
  { name, type }: Column,
  value: FieldValue,
  encoded: FieldValue,
): number {
  if (value === null) return field + 1;
  if (type === 'integer' && typeof value === 'number' && Number.isSafeInteger(value))
    return writeIntegerField(row, field, value);
  if (type === 'float' && typeof value === 'number' && !Number.isNaN(value))
    return writeFloatField(row, field, value);
  if (encoded instanceof Uint8Array && type === (typeof value === 'string' ? 'text' : 'bytes')) {
    const start = writeFieldHeader(row, field, encoded.length);
    row.set(encoded, start);
    return start + encoded.length;
  }
  const found = typeof value === 'number' ? String(value) : `a value of type ${typeof value}`;
  throw new FloatgateError(
    'INVALID_ARGUMENT',
    `The ${type} column "${name}" cannot hold ${found}.`,
  );
}
