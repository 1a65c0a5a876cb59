import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isFloatgateError } from '@floatgate/core';
import { type OrderedKey, open, type Reader, type Store, salvage } from '@floatgate/store';
import { formatEntry, type Place } from './entries.js';

type Source = Store<unknown, OrderedKey>;

export interface Exportable {
  /** What is damaged. With none, the lines hold everything. */
  readonly problems: readonly string[];
  /** Whether an incomplete last write is left out. */
  readonly rolledBack: boolean;
  /** One line for each record of a collection, or of them all. */
  lines(collection?: string): Generator<string, void>;
  readonly collections: readonly string[];
  close(): void;
}

/** Verifies the store first, so that no line is written from a state that proves to be damaged. */
export function openExportable(path: string): Exportable {
  const found = salvage(path);
  const { problems, store } = found;
  return {
    problems,
    rolledBack: store.stats().rolledBackWrites > 0,
    collections: store.collections(),
    *lines(only): Generator<string, void> {
      if (only !== undefined) yield* namedLines(store, only);
      else if (problems.length === 0) yield* soundLines(path, store);
      else yield* salvagedLines(store);
    },
    close: () => found.close(),
  };
}

function* linesOf(place: Place, raw: Reader<Uint8Array, OrderedKey>): Generator<string, void> {
  for (const [key, value] of raw.range()) yield formatEntry({ ...place, key, value });
}

function namedLines(store: Source, collection: string): Generator<string, void> {
  const { encodings } = store.collection(collection);
  return linesOf({ collection, encodings }, store.collection(collection, { values: 'bytes' }));
}

/** Only `open` gives the default collection's values as bytes. All lines come from its one state. */
function* soundLines(path: string, { encodings }: Source): Generator<string, void> {
  const raw = open<Uint8Array, OrderedKey>(path, { readOnly: true, values: 'bytes' });
  try {
    yield* linesOf({ encodings: { ...encodings, keys: raw.encodings.keys } }, raw);
    for (const name of raw.collections()) yield* namedLines(raw, name);
  } finally {
    raw.close();
  }
}

/** `open` refuses damage, so the default collection is read from a sound temporary copy. */
function* salvagedLines(store: Source): Generator<string, void> {
  const folder = mkdtempSync(join(tmpdir(), 'floatgate-salvage-'));
  try {
    const copyPath = join(folder, 'copy.db');
    store.backup(copyPath);
    const keys = hasReadableKeys(store) ? store.encodings.keys : 'bytes';
    const raw = open<Uint8Array, OrderedKey>(copyPath, { readOnly: true, keys, values: 'bytes' });
    try {
      yield* linesOf({ encodings: { ...store.encodings, keys } }, raw);
    } finally {
      raw.close();
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  for (const name of store.collections()) yield* namedLines(store, name);
}

/** False if the damage took the record of how the keys are encoded. */
function hasReadableKeys(store: Source): boolean {
  try {
    for (const keys = store.keys(); !keys.next().done; );
    return true;
  } catch (error) {
    if (isFloatgateError(error, 'INCOMPATIBLE')) return false;
    throw error;
  }
}
