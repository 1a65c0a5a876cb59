import {
  ByteReader,
  ByteWriter,
  type Column,
  type ColumnType,
  FloatgateError,
  requireInteger,
} from '@floatgate/core';
import type { HeapLayout } from '@floatgate/heap-pages';

export interface Schema {
  readonly layout: HeapLayout;
  readonly columns: readonly Column[];
}

const LAYOUTS: readonly HeapLayout[] = ['row', 'pax'];
const TYPES: readonly ColumnType[] = ['integer', 'float', 'text', 'bytes'];

export const describeSchema = ({ layout, columns }: Schema): string =>
  `${layout} (${columns.map(({ name, type }) => `${JSON.stringify(name)} ${type}`).join(', ')})`;

export function checkSchema({ layout, columns }: Schema, pageBytes: number): void {
  const refuse = (reason: string): never => {
    throw new FloatgateError('INVALID_ARGUMENT', reason);
  };
  if (!LAYOUTS.includes(layout)) refuse(`layout must be "row" or "pax", but is "${layout}".`);
  requireInteger('The number of columns', columns.length, 1, Math.floor(pageBytes / 8));
  const names = new Set<string>();
  for (const { name, type } of columns) {
    if (typeof name !== 'string' || name === '') refuse('Every column needs a name.');
    if (names.has(name)) refuse(`Two columns are named "${name}". Rename one.`);
    if (!TYPES.includes(type))
      refuse(`Column "${name}" has type "${type}". The types are: ${TYPES.join(', ')}.`);
    names.add(name);
  }
}

export function encodeSchema({ layout, columns }: Schema): Uint8Array {
  const writer = new ByteWriter().uint8(LAYOUTS.indexOf(layout));
  for (const { name, type } of columns)
    writer.uint8(TYPES.indexOf(type)).sized(new TextEncoder().encode(name));
  return writer.bytes();
}

export function decodeSchema(bytes: Uint8Array): Schema {
  const reader = new ByteReader(bytes);
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  const layout = LAYOUTS[reader.uint8()];
  const columns: Column[] = [];
  while (reader.remaining > 0) {
    const type = TYPES[reader.uint8()];
    columns.push({ name: decoder.decode(reader.sized()), type });
  }
  return { layout, columns };
}
