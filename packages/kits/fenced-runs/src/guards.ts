import { type Cursor, FloatgateError, type IndexReader, type IndexSnapshot } from '@floatgate/core';

/** Lets a reader and its cursors work until it is released, or `requireOpen` throws. */
export function guardedSnapshot(
  reader: IndexReader,
  requireOpen: () => void,
  onRelease: () => void,
): IndexSnapshot {
  let isReleased = false;
  const open = (): IndexReader => {
    requireOpen();
    if (isReleased) throw new FloatgateError('CLOSED', 'This snapshot has been released.');
    return reader;
  };
  return {
    get: (key) => open().get(key),
    getMany: (keys) => open().getMany(keys),
    scan: (range) => new GuardedCursor(open().scan(range), open),
    release(): void {
      if (!isReleased) onRelease();
      isReleased = true;
    },
  };
}

/** Asks before each step, since the pages ahead of it may have been freed. */
export class GuardedCursor implements Cursor {
  constructor(
    private readonly cursor: Cursor,
    private readonly requireValid: () => void,
  ) {}

  get key(): Uint8Array {
    return this.cursor.key;
  }

  get value(): Uint8Array {
    return this.cursor.value;
  }

  next(): boolean {
    this.requireValid();
    return this.cursor.next();
  }
}
