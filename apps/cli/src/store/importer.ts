import { isFloatgateError, MIB } from '@floatgate/core';
import { type InputRecord, inputError, type RecordFile } from '@floatgate/records';
import type { Entry } from './entries.js';
import { keyToJson } from './notation.js';
import type { RawCollection, RawStore } from './raw-store.js';
import { SeenKeys } from './seen-keys.js';
import { requireStorable } from './storable.js';

const MAX_BATCH_BYTES = 8 * MIB;
const MAX_EXAMPLES = 5;
/** Failures that are the fault of one record. */
const RECORD_FAULTS = ['INVALID_INPUT', 'INVALID_ARGUMENT', 'KEY_TOO_LARGE', 'VALUE_TOO_LARGE'];

/** What has been committed. `records` is the sum of `added`, `replaced` and `duplicates`. */
export interface Tally {
  records: number;
  added: number;
  /** Keys that the store had before the import. */
  replaced: number;
  /** Records whose key an earlier record of the file had. */
  duplicates: number;
  firstDuplicates: { readonly line: number; readonly key: unknown }[];
  /** Where the last stored record starts. */
  lastLine: number;
}

interface Pending {
  readonly line: number;
  readonly entry: Entry;
}

/** Stores records in atomic batches, and opens the store only once the first batch is sound. */
export class Importer {
  tally: Tally = {
    records: 0,
    added: 0,
    replaced: 0,
    duplicates: 0,
    firstDuplicates: [],
    lastLine: 0,
  };
  private store: RawStore | undefined;
  /** Undefined if the store began empty: then any key that it has came from this file. */
  private seen: SeenKeys | undefined;
  private readonly prepared = new Set<string>();

  constructor(
    private readonly file: RecordFile,
    private readonly toEntry: (record: InputRecord) => Entry,
    private readonly openStore: () => RawStore,
  ) {}

  /** If it throws, `tally` still says what was stored. */
  run(batchRecords: number, onCommit: () => void): void {
    try {
      for (const batch of this.batches(batchRecords)) {
        this.commit(batch);
        onCommit();
      }
    } finally {
      this.seen?.close();
      this.store?.db.close();
    }
  }

  private *batches(batchRecords: number): Generator<Pending[], void> {
    let batch: Pending[] = [];
    let bytes = 0;
    for (const record of this.file) {
      const entry = this.atLine(record.line, () => requireStorable(this.toEntry(record)));
      batch.push({ line: record.line, entry });
      bytes += entry.value.length;
      if (batch.length < batchRecords && bytes < MAX_BATCH_BYTES) continue;
      yield batch;
      batch = [];
      bytes = 0;
    }
    if (batch.length > 0) yield batch;
  }

  private commit(batch: readonly Pending[]): void {
    const store = this.store ?? this.begin();
    const targets = this.prepare(store, batch);
    const tally = structuredClone(this.tally);
    store.db.transaction(() => {
      batch.forEach((pending, at) => {
        this.atLine(pending.line, () => this.put(targets[at], pending, tally));
      });
    });
    this.tally = tally;
  }

  private begin(): RawStore {
    const store = this.openStore();
    this.store = store;
    if (store.db.collections().length > 0 || store.db.count({ limit: 1 }) > 0)
      this.seen = new SeenKeys();
    return store;
  }

  private prepare(store: RawStore, batch: readonly Pending[]): RawCollection[] {
    for (const { line, entry } of batch) {
      const id = placeIdOf(entry);
      if (this.prepared.has(id)) continue;
      this.atLine(line, () => store.prepare(entry));
      this.prepared.add(id);
    }
    // Preparing may reopen the store, so the handles are taken afterwards.
    const handles = new Map<string | undefined, RawCollection>();
    return batch.map(({ entry: { collection } }) => {
      const handle = handles.get(collection) ?? store.collection(collection);
      handles.set(collection, handle);
      return handle;
    });
  }

  private put(target: RawCollection, { line, entry }: Pending, tally: Tally): void {
    const keyJson = (): string => keyToJson(entry.key, entry.encodings.keys);
    const isPresent = target.has(entry.key);
    const isDuplicate =
      this.seen?.repeats(JSON.stringify(entry.collection ?? '') + keyJson()) ?? isPresent;
    target.put(entry.key, entry.value);
    tally.records++;
    tally.lastLine = line;
    if (!isDuplicate) tally[isPresent ? 'replaced' : 'added']++;
    else if (tally.duplicates++ < MAX_EXAMPLES)
      tally.firstDuplicates.push({ line, key: JSON.parse(keyJson()) });
  }

  private atLine<Result>(line: number, work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      if (!isFloatgateError(error) || !RECORD_FAULTS.includes(error.code)) throw error;
      throw inputError(this.file.path, line, error.message);
    }
  }
}

const placeIdOf = ({ collection, encodings }: Entry): string =>
  `${encodings.keys} ${encodings.values}${collection === undefined ? '' : ` ${collection}`}`;
