import type { Counters, OrderedIndex } from '@floatgate/core';
import type { FileDevice } from '@floatgate/device-file';
import type { StoreHost } from '@floatgate/engine';
import type { Stack } from './tree.js';

/** An open file: the index in it, and what the engine needs done to it. */
export interface StoreFile extends Stack {
  readonly index: OrderedIndex;
  readonly host: Required<Pick<StoreHost, 'close'>> & StoreHost;
}

export function statsOf(device: FileDevice, { volume }: Stack): Counters {
  const { usedBytes, heldBytes } = volume.usage();
  const fileBytes = device.sizeBytes;
  return {
    fileBytes,
    usedBytes: Math.min(usedBytes - heldBytes, fileBytes),
    heldForReadersBytes: heldBytes,
    bytesWritten: device.io.bytesWritten,
    bytesRead: device.io.bytesRead,
    syncs: device.io.flushes,
    rolledBackWrites: volume.counters.tornRecords,
  };
}

/** Runs every step, even after one has thrown, and then throws the first error. */
export function runAll(...steps: (() => void)[]): void {
  const errors: unknown[] = [];
  for (const step of steps) {
    try {
      step();
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
}

/** Runs `open`, and `undo` only if that throws. */
export function orUndo<Result>(open: () => Result, undo: () => void): Result {
  try {
    return open();
  } catch (error) {
    undo();
    throw error;
  }
}
