import { isFloatgateError } from '@floatgate/core';
import { salvage } from '@floatgate/store';
import { formatEntry, type Place } from './entries.js';
import { type RawCollection, RawStore } from './raw-store.js';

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
  const raw = new RawStore(path, store);
  return {
    problems,
    rolledBack: store.stats().rolledBackWrites > 0,
    collections: store.collections(),
    *lines(only): Generator<string, void> {
      for (const place of only === undefined ? raw.places() : [raw.place(only)]) {
        const isUnlabelled =
          problems.length > 0 && !hasReadableKeys(raw.collection(place.collection));
        yield* linesOf(
          raw,
          isUnlabelled ? { ...place, encodings: { ...place.encodings, keys: 'bytes' } } : place,
        );
      }
    },
    close: () => found.close(),
  };
}

function* linesOf(raw: RawStore, place: Place): Generator<string, void> {
  const source = raw.collection(place.collection, { keys: place.encodings.keys, values: 'bytes' });
  for (const [key, value] of source.range()) yield formatEntry({ ...place, key, value });
}

/** False if the damage took the record of how the keys are encoded. */
function hasReadableKeys(collection: RawCollection): boolean {
  try {
    for (const keys = collection.keys(); !keys.next().done; );
    return true;
  } catch (error) {
    if (isFloatgateError(error, 'INCOMPATIBLE')) return false;
    throw error;
  }
}
