import { existsSync } from 'node:fs';
import { FloatgateError } from '@floatgate/core';
import type { Collection, Encodings, OrderedKey, Store } from '@floatgate/engine';
import type { Place } from './entries.js';

export const ROLLBACK_NOTE =
  'An incomplete last write is left out. That is normal after a crash, or while a writer is at work.';

export type RawCollection = Collection<Uint8Array, OrderedKey>;

/** A store whose values are read and written as the stored bytes, whatever their encoding. */
export class RawStore {
  /** A reader never creates the file. */
  static async opener(path: string, readOnly: boolean): Promise<() => RawStore> {
    const { open } = await import('@floatgate/store');
    return () => new RawStore(path, open<unknown, OrderedKey>(path, { readOnly }));
  }

  constructor(
    private readonly path: string,
    readonly db: Store<unknown, OrderedKey>,
  ) {}

  /** The default collection, and then the named ones. */
  places(): Place[] {
    return [undefined, ...this.db.collections()].map((name) => this.place(name));
  }

  place(collection: string | undefined): Place {
    return { collection, encodings: this.collection(collection, {}).encodings };
  }

  /** Like {@link place}, but a name that was never written to is an error. */
  existingPlace(collection: string | undefined): Place {
    const names = this.db.collections();
    if (collection === undefined || names.includes(collection)) return this.place(collection);
    throw noSuchCollection(this.path, collection);
  }

  collection(name: string | undefined, encodings: Encodings = { values: 'bytes' }): RawCollection {
    return name === undefined
      ? this.db.withEncodings(encodings)
      : this.db.collection(name, encodings);
  }

  /**
   * Call it before writing to a collection, outside a transaction. A new collection takes the
   * encodings of its first write, which must therefore not be a raw one.
   */
  prepare(wanted: Place): void {
    const { collection, encodings } = wanted;
    const isNew =
      collection === undefined
        ? this.db.count({ limit: 1 }) === 0
        : !this.db.collections().includes(collection);
    if (isNew) recordEncodings(this.collection(collection, encodings));
    const found = this.place(collection).encodings;
    if (found.keys === encodings.keys && found.values === encodings.values) return;
    const name =
      collection === undefined ? 'default collection' : `collection ${JSON.stringify(collection)}`;
    throw new FloatgateError(
      'INCOMPATIBLE',
      `The ${name} of ${this.path} has ${describe(found)}, not ${describe(encodings)}. Use another collection or store.`,
    );
  }
}

const describe = ({ keys, values }: Required<Encodings>): string =>
  `${keys} keys and ${values} values`;

/** Makes a first write that leaves no entry. */
function recordEncodings(collection: Collection<unknown, unknown>): void {
  const { keys, values } = collection.encodings;
  const key = keys === 'bytes' ? new Uint8Array() : '';
  collection.transaction((transaction) => {
    if (transaction.has(key)) return;
    transaction.put(key, values === 'bytes' ? new Uint8Array() : '');
    transaction.delete(key);
  });
}

/** Opens the store for the length of `work`. */
export async function withStore<Result>(
  path: string,
  access: 'read' | 'write',
  work: (store: RawStore) => Result,
): Promise<Result> {
  const store = (await RawStore.opener(path, access === 'read'))();
  try {
    return work(store);
  } finally {
    store.db.close();
  }
}

/** For a command that writes, but has nothing to do in a new store. */
export function requireFile(path: string): void {
  if (!existsSync(path)) throw new FloatgateError('NOT_FOUND', `There is no store at ${path}.`);
}

export const noSuchCollection = (path: string, name: string): FloatgateError =>
  new FloatgateError(
    'NOT_FOUND',
    `${path} has no collection ${JSON.stringify(name)}. The stats command lists those it has.`,
  );
