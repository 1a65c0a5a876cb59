import {
  checkStoreOptions,
  createStore,
  type KeyEncoding,
  type KeyTypes,
  type OrderedKey,
  type Store,
  type StoreOptions,
  type ValueEncoding,
  type ValueTypes,
} from '@floatgate/engine';
import { openReadOnly } from './read-only.js';
import { orUndo } from './store-file.js';
import { checkMemory } from './tree.js';
import { openWritable } from './writable.js';

export interface OpenOptions extends StoreOptions {
  /** For caches and write buffers; at least 64 KiB. Default 64 MiB, taken as it is needed. */
  readonly memoryBytes?: number;
}

/** Closed when the process exits, so that `process.exit` loses no sync window and leaves no lock. */
const openStores = new Set<Pick<Store, 'close'>>();

function closeAll(): void {
  for (const store of openStores) {
    try {
      store.close();
    } catch (error) {
      console.error(`A Floatgate store could not be closed on exit: ${String(error)}`);
    }
  }
}

/** Opens the store in the file at `path`. Unless `readOnly` is set, it creates one if there is none. */
export function open<Value = unknown>(
  path: string,
  options?: OpenOptions & { readonly keys?: 'utf8'; readonly values?: 'json' },
): Store<Value, string>;
export function open<Keys extends KeyEncoding = 'utf8', Values extends ValueEncoding = 'json'>(
  path: string,
  options: OpenOptions & { readonly keys?: Keys; readonly values?: Values },
): Store<ValueTypes[Values], KeyTypes[Keys]>;
export function open<Value, Key = OrderedKey>(
  path: string,
  options?: OpenOptions,
): Store<Value, Key>;
export function open(path: string, options: OpenOptions = {}): Store<unknown, OrderedKey> {
  checkStoreOptions(options);
  const memoryBytes = checkMemory(options.memoryBytes);
  const { index, host } = (options.readOnly ? openReadOnly : openWritable)(path, memoryBytes);
  const close = (): void => {
    openStores.delete(store);
    if (openStores.size === 0) process.off('exit', closeAll);
    host.close();
  };
  const store = orUndo(
    () => createStore<unknown, OrderedKey>(index, { ...options, host: { ...host, close } }),
    host.close,
  );
  if (openStores.size === 0) process.on('exit', closeAll);
  openStores.add(store);
  return store;
}
