import { ByteWriter, compareSpan, type Edit, readUint16 } from '@floatgate/core';

// Leaves, virtual parents and upper nodes all hold cells that lie end to end in key order. A cell is
// named by its offset, `at`, and the length of the bytes is the offset past the last.

/** The lengths of the key and of the value. */
export const CELL_HEADER_BYTES = 4;
export const NO_BYTES: Uint8Array = new Uint8Array(0);

export function valueOffset(cells: Uint8Array, at: number): number {
  return at + CELL_HEADER_BYTES + readUint16(cells, at);
}

export function nextCell(cells: Uint8Array, at: number): number {
  return valueOffset(cells, at) + readUint16(cells, at + 2);
}

export function keyAt(cells: Uint8Array, at: number): Uint8Array {
  return cells.subarray(at + CELL_HEADER_BYTES, valueOffset(cells, at));
}

export function valueAt(cells: Uint8Array, at: number): Uint8Array {
  return cells.subarray(valueOffset(cells, at), nextCell(cells, at));
}

export function compareAt(cells: Uint8Array, at: number, key: Uint8Array): number {
  return compareSpan(cells, at + CELL_HEADER_BYTES, readUint16(cells, at), key);
}

/** The first cell from `start` on whose key is at least `key`. */
export function seek(cells: Uint8Array, key: Uint8Array, start = 0): number {
  let at = start;
  while (at < cells.length && compareAt(cells, at, key) < 0) at = nextCell(cells, at);
  return at;
}

export function isMatch(cells: Uint8Array, at: number, key: Uint8Array): boolean {
  return at < cells.length && compareAt(cells, at, key) === 0;
}

export function offsetsOf(cells: Uint8Array): number[] {
  const offsets: number[] = [];
  for (let at = 0; at < cells.length; at = nextCell(cells, at)) offsets.push(at);
  return offsets;
}

export function writeCell(writer: ByteWriter, key: Uint8Array, value: Uint8Array): ByteWriter {
  return writer.uint16(key.length).uint16(value.length).raw(key).raw(value);
}

/** The cells after the edits, as a view of `writer`, which is emptied first. */
export function mergeEdits(
  cells: Uint8Array,
  edits: readonly Edit[],
  writer: ByteWriter = new ByteWriter(),
): Uint8Array {
  writer.length = 0;
  let kept = 0;
  for (const { key, value } of edits) {
    const at = seek(cells, key, kept);
    if (at > kept) writer.raw(cells.subarray(kept, at));
    if (value) writeCell(writer, key, value);
    kept = isMatch(cells, at, key) ? nextCell(cells, at) : at;
  }
  return writer.raw(cells.subarray(kept)).bytes();
}

/** The size of each piece, if `total` is divided evenly among the fewest pieces of `room`. */
export function evenShare(total: number, room: number): number {
  return total / Math.ceil(total / room);
}
