import { existsSync } from 'node:fs';
import { isFloatgateError, KIB } from '@floatgate/core';
import { type FileDevice, type FileLock, lockFile, openFileDevice } from '@floatgate/device-file';
import { backUp } from './backup.js';
import { createStoreFile } from './create.js';
import { orUndo, runAll, type StoreFile, statsOf } from './store-file.js';
import { openExistingStack, type Stack } from './tree.js';

/** Closing turns a longer log into a table, so that the next opening has little to replay. */
const MAX_CLOSED_LOG_BYTES = 256 * KIB;

/** Takes the lock, and creates the store if the file is not there. */
export function openWritable(path: string, memoryBytes: number): StoreFile {
  const lock = lockFile(path);
  return orUndo(() => {
    if (!existsSync(lock.path)) createStoreFile(lock.path);
    const device = openFileDevice(lock.path, { create: false });
    return orUndo(
      () => assemble(lock, device, memoryBytes),
      () => device.close(),
    );
  }, lock.release);
}

function assemble(lock: FileLock, device: FileDevice, memoryBytes: number): StoreFile {
  const otherReaders = { arePresent: lock.hasReaders, reachBytes: device.sizeBytes };
  const stack = openExistingStack(lock.path, device, memoryBytes, { otherReaders });
  const { volume, tree } = stack;
  const tidy = (): void => {
    if (volume.counters.appends === 0 || volume.logBytes <= MAX_CLOSED_LOG_BYTES) return;
    try {
      tree.flush();
      shrink(device, stack);
    } catch (error) {
      // The log already holds everything, so tidying can wait for a better day.
      if (!isFloatgateError(error, 'DEVICE_FULL') && !isFloatgateError(error, 'IO_FAILED'))
        throw error;
    }
  };
  return {
    ...stack,
    index: tree,
    host: {
      backup: (source, copyPath) => backUp(source, lock.path, copyPath),
      compact() {
        tree.flush();
        volume.releaseLogReserve();
        tree.compact();
        shrink(device, stack);
      },
      stats: () => statsOf(device, stack),
      close: () =>
        runAll(
          tidy,
          () => tree.close(),
          () => volume.close(),
          () => device.close(),
          lock.release,
        ),
    },
  };
}

/** Nothing durable lies past the span, so a crash during this loses nothing. */
function shrink(device: FileDevice, { volume }: Stack): void {
  const { spanBytes } = volume.usage();
  if (spanBytes >= device.sizeBytes) return;
  device.truncate(spanBytes);
  device.flush();
}
