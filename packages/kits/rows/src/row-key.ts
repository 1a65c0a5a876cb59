import {
  type Column,
  type ColumnType,
  FloatgateError,
  fieldAt,
  fieldContents,
  fieldEnd,
  isNullField,
  mix32,
  readFloatField,
  readIntegerField,
} from '@floatgate/core';

const FNV_PRIME = 0x01000193;
/** The bytes of a text that a double holds exactly. */
const PREFIX_BYTES = 6;

/** The position of the column with this name. */
export function columnIndex(columns: readonly Column[], name: string): number {
  const index = columns.findIndex((column) => column.name === name);
  if (index >= 0) return index;
  const names = columns.map((column) => `"${column.name}"`).join(', ');
  throw new FloatgateError(
    'INVALID_ARGUMENT',
    `There is no column "${name}". There are: ${names}.`,
  );
}

/**
 * Hashes and compares some columns of packed rows, where they lie. The order is SQLite's: nulls
 * first, numbers by value, text and bytes byte by byte. Here a null equals a null, as in grouping;
 * a join leaves out the rows for which `hasNull` is true.
 */
export class RowKey {
  readonly types: readonly ColumnType[];
  /** Whether rows with equal prefixes have equal keys, so that a sort need not look at them. */
  readonly isPrefixWhole: boolean;
  private readonly signs: readonly number[];

  /** @param descending Says for each position whether its order is reversed. */
  constructor(
    columns: readonly Column[],
    readonly positions: readonly number[],
    descending: readonly boolean[] = [],
  ) {
    this.types = positions.map((position) => columns[position].type);
    this.signs = positions.map((_, part) => (descending[part] ? -1 : 1));
    this.isPrefixWhole = positions.length === 1 && this.types[0] === 'integer';
  }

  hasNull(bytes: Uint8Array, row: number): boolean {
    const { positions } = this;
    for (let part = 0; part < positions.length; part++) {
      if (isNullField(bytes, fieldAt(bytes, row, positions[part]))) return true;
    }
    return false;
  }

  /** 31 well-mixed bits, so that any of them may be masked off and patterned keys still spread. */
  hash(bytes: Uint8Array, row: number): number {
    const { positions } = this;
    let hash = 0;
    for (let part = 0; part < positions.length; part++) {
      const field = fieldAt(bytes, row, positions[part]);
      const end = fieldEnd(bytes, field);
      for (let at = field; at < end; at++) hash = Math.imul(hash ^ bytes[at], FNV_PRIME);
    }
    return mix32(hash) >>> 1;
  }

  /** @param other The key of the other row, with the same types. */
  equals(
    bytes: Uint8Array,
    row: number,
    other: RowKey,
    otherBytes: Uint8Array,
    otherRow: number,
  ): boolean {
    const { positions } = this;
    for (let part = 0; part < positions.length; part++) {
      const field = fieldAt(bytes, row, positions[part]);
      const end = fieldEnd(bytes, field);
      const shift = fieldAt(otherBytes, otherRow, other.positions[part]) - field;
      // Headers come first, so a field of another length differs before either ends.
      for (let at = field; at < end; at++) if (bytes[at] !== otherBytes[at + shift]) return false;
    }
    return true;
  }

  /** Negative if this row comes first. */
  compare(
    bytes: Uint8Array,
    row: number,
    other: RowKey,
    otherBytes: Uint8Array,
    otherRow: number,
  ): number {
    const { positions } = this;
    for (let part = 0; part < positions.length; part++) {
      const field = fieldAt(bytes, row, positions[part]);
      const otherField = fieldAt(otherBytes, otherRow, other.positions[part]);
      const order = compareFields(this.types[part], bytes, field, otherBytes, otherField);
      if (order !== 0) return order * this.signs[part];
    }
    return 0;
  }

  /** A number that orders rows as `compare` does, except that it may tie where that does not. */
  prefix(bytes: Uint8Array, row: number): number {
    if (this.positions.length === 0) return 0;
    return (
      this.signs[0] * fieldPrefix(this.types[0], bytes, fieldAt(bytes, row, this.positions[0]))
    );
  }
}

export function compareFields(
  type: ColumnType,
  left: Uint8Array,
  leftField: number,
  right: Uint8Array,
  rightField: number,
): number {
  if (isNullField(left, leftField)) return isNullField(right, rightField) ? 0 : -1;
  if (isNullField(right, rightField)) return 1;
  if (type === 'integer' || type === 'float') {
    const leftValue = fieldPrefix(type, left, leftField);
    const rightValue = fieldPrefix(type, right, rightField);
    return leftValue < rightValue ? -1 : Number(leftValue > rightValue);
  }
  const leftEnd = fieldEnd(left, leftField);
  const rightEnd = fieldEnd(right, rightField);
  let leftAt = fieldContents(left, leftField);
  let rightAt = fieldContents(right, rightField);
  for (; leftAt < leftEnd && rightAt < rightEnd; leftAt++, rightAt++) {
    if (left[leftAt] !== right[rightAt]) return left[leftAt] - right[rightAt];
  }
  return leftEnd - leftAt - (rightEnd - rightAt);
}

function fieldPrefix(type: ColumnType, bytes: Uint8Array, field: number): number {
  if (isNullField(bytes, field)) return Number.NEGATIVE_INFINITY;
  if (type === 'integer') return readIntegerField(bytes, field);
  if (type === 'float') return readFloatField(bytes, field);
  const start = fieldContents(bytes, field);
  const end = fieldEnd(bytes, field);
  let prefix = 0;
  for (let at = start; at < start + PREFIX_BYTES; at++)
    prefix = prefix * 0x100 + (at < end ? bytes[at] : 0);
  return prefix;
}
