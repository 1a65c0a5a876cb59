import { type Cursor, FloatgateError, type IndexReader, type KeyRange } from '@floatgate/core';
import {
  chunkKey,
  decodePointer,
  escapeKey,
  escapeRange,
  isPointer,
  unescapeKey,
} from './layout.js';

/** Reads the caller's entries out of the cells, joining chunks back into values. */
export class JoiningReader<Cells extends IndexReader> implements IndexReader {
  constructor(protected readonly cells: Cells) {}

  get(key: Uint8Array): Uint8Array | undefined {
    const stored = this.cells.get(escapeKey(key));
    return stored && resolve(this.cells, stored);
  }

  getMany(keys: readonly Uint8Array[]): (Uint8Array | undefined)[] {
    return this.cells
      .getMany(keys.map(escapeKey))
      .map((stored) => stored && resolve(this.cells, stored));
  }

  scan(range: KeyRange = {}): Cursor {
    return new JoiningCursor(this.cells, this.cells.scan(escapeRange(range)));
  }
}

/** A value's chunks are only read if someone asks for the value. */
class JoiningCursor implements Cursor {
  constructor(
    private readonly cells: IndexReader,
    private readonly cursor: Cursor,
  ) {}

  next(): boolean {
    return this.cursor.next();
  }

  get key(): Uint8Array {
    return unescapeKey(this.cursor.key);
  }

  get value(): Uint8Array {
    return resolve(this.cells, this.cursor.value);
  }
}

function resolve(cells: IndexReader, stored: Uint8Array): Uint8Array {
  if (!isPointer(stored)) return stored;
  const { id, valueBytes } = decodePointer(stored);
  const value = new Uint8Array(valueBytes);
  let foundBytes = 0;
  for (
    const cursor = cells.scan({ from: chunkKey(id, 0), to: chunkKey(id + 1, 0) });
    cursor.next();
  ) {
    const chunk = cursor.value;
    if (foundBytes + chunk.length <= valueBytes) value.set(chunk, foundBytes);
    foundBytes += chunk.length;
  }
  if (foundBytes === valueBytes) return value;
  throw new FloatgateError(
    'CORRUPT',
    `A value of ${valueBytes} bytes has ${foundBytes} bytes of chunks. Restore a backup.`,
  );
}
