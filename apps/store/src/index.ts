import { MIB } from '@floatgate/core';
import { openFileDevice } from '@floatgate/device-file';
import { createStore, type Store, type StoreOptions } from '@floatgate/engine';
import { openWal } from '@floatgate/recovery-wal';
import { slottedPages } from '@floatgate/slotted-pages';
import { openBTree } from '@floatgate/tree-btree';

export interface OpenOptions extends StoreOptions {
  /** Default 64 MiB. */
  readonly memoryBytes?: number;
}

/** Opens the store in the file at `path`, creating it if need be. */
export function open<Value = unknown, Key = string>(
  path: string,
  options: OpenOptions = {},
): Store<Value, Key> {
  const { memoryBytes = 64 * MIB, readOnly } = options;
  const device = openFileDevice(path, { readOnly });
  const index = openBTree(slottedPages(openWal(device, { memoryBytes })));
  return createStore(index, { ...options, host: { close: () => device.close() } });
}
