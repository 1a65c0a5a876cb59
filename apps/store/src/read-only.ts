import { resolve } from 'node:path';
import {
  type Cursor,
  equalBytes,
  FloatgateError,
  type IndexReader,
  isFloatgateError,
} from '@floatgate/core';
import { announceReader, type FileDevice, openFileDevice } from '@floatgate/device-file';
import { backUp } from './backup.js';
import { orUndo, runAll, type StoreFile, statsOf } from './store-file.js';
import { openExistingStack, type Stack } from './tree.js';

export interface ReadOnlyFile extends StoreFile {
  /** Whether a writer that does not know of this reader has changed the file. */
  isOvertaken(): boolean;
}

/** Opens the state that is committed now. It takes no lock, so a writer may be at work. */
export function openReadOnly(path: string, memoryBytes: number, salvage = false): ReadOnlyFile {
  const withdraw = announceReader(path);
  const leave = (): void => withdraw?.();
  const device = orUndo(() => openFileDevice(path, { readOnly: true }), leave);
  const close = (): void => runAll(() => device.close(), leave);
  const header = orUndo(() => readHeader(device), close);
  const hasChanged = (): boolean => !equalBytes(header, readHeader(device));
  const stack = orUndo(
    () => openSettled(() => openExistingStack(path, device, memoryBytes, { salvage }), hasChanged),
    close,
  );
  const isOvertaken = (): boolean => !withdraw && hasChanged();
  const { tree } = stack;
  const reader = explaining(tree, (error) =>
    isFloatgateError(error, 'CORRUPT') && isOvertaken() ? overtaken(path, error) : error,
  );
  const fullPath = resolve(path);
  return {
    ...stack,
    isOvertaken,
    index: {
      ...reader,
      limits: tree.limits,
      write: (edits) => tree.write(edits),
      close: () => tree.close(),
    },
    host: {
      backup: (source, copyPath) => backUp(source, fullPath, copyPath),
      stats: () => statsOf(device, stack),
      close: () => runAll(() => tree.close(), close),
    },
  };
}

export function overtaken(path: string, cause?: unknown): FloatgateError {
  return new FloatgateError(
    'CONFLICT',
    `A writer has opened ${path} since this reader did, and has reused its space. Open it again.`,
    { cause },
  );
}

/** It changes with every checkpoint, and only a checkpoint lets space be reused. */
function readHeader(device: FileDevice): Uint8Array {
  const data = new Uint8Array(device.traits.sectorBytes);
  device.read([{ offsetBytes: 0, data }], 'metadata');
  return data;
}

/**
 * A checkpoint that was under way when the reader announced itself may recycle the log that it is
 * replaying. Every later one knows of the reader, so a second try is enough.
 */
function openSettled(open: () => Stack, hasChanged: () => boolean): Stack {
  try {
    const stack = open();
    if (!hasChanged()) return stack;
  } catch (error) {
    if (!hasChanged()) throw error;
  }
  return open();
}

/** Reused space fails its checksums just as damage does. This lets the caller tell them apart. */
function explaining(source: IndexReader, explain: (error: unknown) => unknown): IndexReader {
  const guard = <Result>(read: () => Result): Result => {
    try {
      return read();
    } catch (error) {
      throw explain(error);
    }
  };
  const guardCursor = (cursor: Cursor): Cursor => ({
    next: () => guard(() => cursor.next()),
    get key(): Uint8Array {
      return cursor.key;
    },
    get value(): Uint8Array {
      return guard(() => cursor.value);
    },
  });
  return {
    get: (key) => guard(() => source.get(key)),
    getMany: (keys) => guard(() => source.getMany(keys)),
    scan: (range) => guardCursor(guard(() => source.scan(range))),
  };
}
