import { FloatgateError } from '@floatgate/core';
import { allocate, viewOf, type Wasm } from './wasm.js';

/** An integer comes back as a bigint only when a number would round it. */
export type SqlValue = null | number | bigint | string | Uint8Array;

const TYPE = { INTEGER: 1, FLOAT: 2, TEXT: 3, BLOB: 4 };
/** Tells SQLite to take its own copy of a parameter. */
const TRANSIENT = -1;

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function readColumn(wasm: Wasm, statement: number, column: number): SqlValue {
  const bytesAt = (pointer: number): Uint8Array =>
    viewOf(wasm, pointer, wasm._sqlite3_column_bytes(statement, column));
  const text = (): string => decoder.decode(bytesAt(wasm._sqlite3_column_text(statement, column)));
  switch (wasm._sqlite3_column_type(statement, column)) {
    case TYPE.INTEGER: {
      const value = wasm._sqlite3_column_double(statement, column);
      return Number.isSafeInteger(value) ? value : BigInt(text());
    }
    case TYPE.FLOAT:
      return wasm._sqlite3_column_double(statement, column);
    case TYPE.TEXT:
      return text();
    case TYPE.BLOB:
      return bytesAt(wasm._sqlite3_column_blob(statement, column)).slice();
    default:
      return null;
  }
}

/** Returns SQLite's result code. Positions start at 1. */
export function bind(wasm: Wasm, statement: number, position: number, value: SqlValue): number {
  if (value === null) return wasm._sqlite3_bind_null(statement, position);
  if (typeof value === 'number') {
    return Number.isSafeInteger(value)
      ? bind(wasm, statement, position, BigInt(value))
      : wasm._sqlite3_bind_double(statement, position, value);
  }
  if (typeof value === 'bigint' && BigInt.asIntN(64, value) === value) {
    const low = Number(BigInt.asIntN(32, value));
    return wasm._sqlite3_bind_int64(statement, position, low, Number(value >> 32n));
  }
  const isText = typeof value === 'string';
  if (!isText && !(value instanceof Uint8Array)) {
    throw new FloatgateError(
      'INVALID_ARGUMENT',
      `Parameter ${position} must be null, a number, a 64-bit bigint, a string or a Uint8Array.`,
    );
  }
  const bytes = isText ? encoder.encode(value) : value;
  const pointer = allocate(wasm, bytes);
  const bindBytes = isText ? wasm._sqlite3_bind_text : wasm._sqlite3_bind_blob;
  const code = bindBytes(statement, position, pointer, bytes.length, TRANSIENT);
  wasm._sqlite3_free(pointer);
  return code;
}
