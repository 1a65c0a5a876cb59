import { existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { FloatgateError } from '@floatgate/core';
import type { Reader, Store } from '@floatgate/store';
import { type OpenOptions, open } from '@floatgate/store';
import {
  type AbstractDatabaseOptions,
  AbstractLevel,
  type AbstractOpenOptions,
  type AbstractReadOptions,
} from 'abstract-level';
import { withLevelCodes } from './errors.js';
import { type IteratorOptions, LevelIterator } from './iterator.js';
import { fromLevelRange, type Range } from './ranges.js';
import { type ByteSnapshot, LevelSnapshot } from './snapshot.js';

type StoreSettings = Pick<OpenOptions, 'memoryBytes' | 'readOnly' | 'syncWindowMs'>;
type ByteStore = Store<Uint8Array, Uint8Array>;

export interface FloatgateLevelOptions<Key = string, Value = string>
  extends AbstractDatabaseOptions<Key, Value>,
    StoreSettings {}

interface WriteOptions {
  readonly sync?: boolean;
}

type Operation =
  | { readonly type: 'put'; readonly key: Uint8Array; readonly value: Uint8Array }
  | { readonly type: 'del'; readonly key: Uint8Array };

const MANIFEST = {
  encodings: { view: true },
  createIfMissing: true,
  errorIfExists: true,
  explicitSnapshots: true,
  getSync: true,
  has: true,
};

/** `clear` deletes this many keys in each commit, so that it needs little memory. */
const CLEAR_BATCH_KEYS = 10_000;

/** An `abstract-level` database in the one file at `location`. */
export class FloatgateLevel<Key = string, Value = string> extends AbstractLevel<
  Uint8Array,
  Key,
  Value
> {
  readonly location: string;
  #store: ByteStore | undefined;

  constructor(location: string, options?: FloatgateLevelOptions<Key, Value>) {
    if (typeof location !== 'string' || location === '')
      throw new TypeError("The first argument 'location' must be the path of a file");
    super(MANIFEST, options);
    this.location = location;
  }

  /** The store underneath, for `backup`, `compact` and `stats`. */
  get store(): ByteStore {
    if (this.#store) return this.#store;
    throw new FloatgateError('CLOSED', 'This database is not open. Await its open() first.');
  }

  protected async _open(options: AbstractOpenOptions & StoreSettings): Promise<void> {
    const { location } = this;
    const { createIfMissing, errorIfExists, memoryBytes, readOnly, syncWindowMs } = options;
    if (!existsSync(location)) {
      if (!createIfMissing || readOnly)
        throw new FloatgateError('NOT_FOUND', `${location} does not exist.`);
      mkdirSync(dirname(location), { recursive: true });
    } else if (errorIfExists) {
      throw new FloatgateError('INVALID_ARGUMENT', `${location} exists, and errorIfExists is set.`);
    }
    this.#store = withLevelCodes(() =>
      open(location, { keys: 'bytes', values: 'bytes', memoryBytes, readOnly, syncWindowMs }),
    );
  }

  protected async _close(): Promise<void> {
    withLevelCodes(() => this.#store?.close());
    this.#store = undefined;
  }

  protected _getSync(key: Uint8Array, options: AbstractReadOptions): Uint8Array | undefined {
    return withLevelCodes(() => this.#reader(options).get(key));
  }

  protected async _get(
    key: Uint8Array,
    options: AbstractReadOptions,
  ): Promise<Uint8Array | undefined> {
    return this._getSync(key, options);
  }

  protected async _getMany(
    keys: Uint8Array[],
    options: AbstractReadOptions,
  ): Promise<(Uint8Array | undefined)[]> {
    return withLevelCodes(() => this.#reader(options).getMany(keys));
  }

  protected async _has(key: Uint8Array, options: AbstractReadOptions): Promise<boolean> {
    return withLevelCodes(() => this.#reader(options).has(key));
  }

  protected async _hasMany(keys: Uint8Array[], options: AbstractReadOptions): Promise<boolean[]> {
    const reader = this.#reader(options);
    return withLevelCodes(() => keys.map((key) => reader.has(key)));
  }

  protected async _put(key: Uint8Array, value: Uint8Array, options: WriteOptions): Promise<void> {
    this.#commit([{ type: 'put', key, value }], options);
  }

  protected async _del(key: Uint8Array, options: WriteOptions): Promise<void> {
    this.#commit([{ type: 'del', key }], options);
  }

  protected async _batch(operations: Operation[], options: WriteOptions): Promise<void> {
    this.#commit(operations, options);
  }

  protected async _clear(options: Range & AbstractReadOptions & WriteOptions): Promise<void> {
    withLevelCodes(() => {
      let doomed: Operation[] = [];
      for (const key of this.#reader(options).keys(fromLevelRange(options))) {
        if (doomed.push({ type: 'del', key }) < CLEAR_BATCH_KEYS) continue;
        this.#commit(doomed, {});
        doomed = [];
      }
      this.#commit(doomed, options);
    });
  }

  protected _iterator(options: IteratorOptions): object {
    return new LevelIterator(this, stateOf(options) ?? this.store.snapshot(), options);
  }

  protected _snapshot(options: object): object {
    return new LevelSnapshot(this.store.snapshot(), options);
  }

  #reader(options: AbstractReadOptions): Reader<Uint8Array, Uint8Array> {
    return stateOf(options) ?? this.store;
  }

  #commit(operations: readonly Operation[], { sync }: WriteOptions): void {
    withLevelCodes(() => {
      this.store.transaction((transaction) => {
        for (const operation of operations) {
          if (operation.type === 'put') transaction.put(operation.key, operation.value);
          else transaction.delete(operation.key);
        }
      });
      if (sync) this.store.flush();
    });
  }
}

function stateOf({ snapshot }: AbstractReadOptions): ByteSnapshot | undefined {
  if (!snapshot) return undefined;
  if (snapshot instanceof LevelSnapshot) return snapshot.state;
  throw new TypeError("The option 'snapshot' must come from this database's snapshot()");
}
