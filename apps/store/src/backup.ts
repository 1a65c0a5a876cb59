import { existsSync, realpathSync, statSync } from 'node:fs';
import { FloatgateError, type IndexReader, isFloatgateError } from '@floatgate/core';
import { lockFile, openFileDevice } from '@floatgate/device-file';
import { openVolume } from '@floatgate/volume';
import { createStoreFile } from './create.js';

/** Copies entry by entry, so every byte is checked on the way and no garbage comes along. */
export function backUp(source: IndexReader, sourcePath: string, copyPath: string): void {
  const original = statSync(sourcePath, { throwIfNoEntry: false });
  if (original && existsSync(copyPath) && realpathSync(copyPath) === realpathSync(sourcePath)) {
    throw new FloatgateError(
      'INVALID_ARGUMENT',
      `${copyPath} is the store itself. Back it up to another path.`,
    );
  }
  const lock = lockFile(copyPath);
  try {
    if (existsSync(lock.path)) requireReplaceable(lock.path);
    createStoreFile(lock.path, source, original && original.mode & 0o777);
  } finally {
    lock.release();
  }
}

/** An earlier backup may be replaced, even a damaged one. Anything else is a mistake in the path. */
function requireReplaceable(path: string): void {
  const device = openFileDevice(path, { readOnly: true });
  try {
    openVolume(device, { salvage: true });
  } catch (cause) {
    if (isFloatgateError(cause, 'CORRUPT')) return;
    if (!isFloatgateError(cause, 'FOREIGN_FORMAT')) throw cause;
    throw new FloatgateError(
      cause.code,
      `${path} is not a Floatgate store, so a backup will not replace it. Choose another path.`,
      { cause },
    );
  } finally {
    device.close();
  }
}
