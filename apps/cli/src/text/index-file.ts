import { existsSync, rmSync, statSync } from 'node:fs';
import { FloatgateError, isFloatgateError, MIB, NO_PAGE } from '@floatgate/core';
import { lockFile, openFileDevice } from '@floatgate/device-file';
import { openWal } from '@floatgate/recovery-wal';
import { type Mfis, type MfisOptions, openMfis } from '@floatgate/text-mfis';
import type { Terminal } from '../terminal.js';

/** Only `create` may make the file, and `read` never changes it. */
export type Access = 'read' | 'change' | 'create';

/** Opens the index with the options that `forNew` gives, if nothing has been stored in it yet. */
export type OpenIndex = (options?: MfisOptions, forNew?: () => MfisOptions) => Mfis;

const MIN_MEMORY_BYTES = MIB;
const MAX_MEMORY_BYTES = 1024 * MIB;

const noIndexAt = (path: string): FloatgateError =>
  new FloatgateError('NOT_FOUND', `There is no text index at ${path}. Make one with "text add".`);

/**
 * Runs `work` while holding the file's lock. A reader needs it too, since a writer moves pages
 * from the log as it goes. A file that this made is removed again if it gets no index.
 */
export function useTextIndex<Result>(
  path: string,
  access: Access,
  work: (open: OpenIndex) => Result,
  memoryBytes: number = 48 * MIB,
): Result {
  if (memoryBytes < MIN_MEMORY_BYTES || memoryBytes > MAX_MEMORY_BYTES)
    throw new FloatgateError('INVALID_ARGUMENT', '--memory must be from 1MB to 1GB.');
  if (access !== 'create' && !(existsSync(path) && statSync(path).size > 0)) throw noIndexAt(path);
  const lock = lockFile(path);
  const closers: { close(): void }[] = [];
  const isNewFile = !existsSync(lock.path);
  let isBlank = (): boolean => true;
  try {
    const device = openFileDevice(lock.path, { readOnly: access === 'read' });
    closers.unshift(device);
    const pageMemoryBytes = Math.floor(memoryBytes / 3);
    const pages = openWal(device, { memoryBytes: pageMemoryBytes });
    closers.unshift(pages);
    isBlank = () => pages.root === NO_PAGE;
    if (access !== 'create' && isBlank()) throw noIndexAt(path);
    const result = work((options, forNew) =>
      openMfis(pages, {
        ...options,
        ...(isBlank() && forNew?.()),
        memoryBytes: memoryBytes - pageMemoryBytes,
      }),
    );
    // Otherwise every later search would begin by reading the log.
    if (access !== 'read') pages.checkpoint();
    return result;
  } catch (cause) {
    if (!isFloatgateError(cause, 'FOREIGN_FORMAT')) throw cause;
    const message = `${path} is not a text index, and was left as it is. Name another file.`;
    throw new FloatgateError('FOREIGN_FORMAT', message, { cause });
  } finally {
    const isUnwanted = isNewFile && isBlank();
    try {
      for (const layer of closers) layer.close();
      if (isUnwanted) rmSync(lock.path, { force: true });
    } finally {
      lock.release();
    }
  }
}

export function compactIfMostlyDead(index: Mfis, terminal: Terminal): void {
  const { documents, deadDocuments } = index.stats();
  if (deadDocuments <= documents) return;
  terminal.progress('Compacting', { isMilestone: true });
  index.compact();
}
