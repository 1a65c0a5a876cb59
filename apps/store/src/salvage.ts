import {
  FloatgateError,
  isFloatgateError,
  type KeyRange,
  keyAfter,
  type OrderedIndex,
} from '@floatgate/core';
import { createStore, type OrderedKey, type Store } from '@floatgate/engine';
import type { LsmSurvey } from '@floatgate/tree-lsm';
import { openReadOnly, overtaken, type ReadOnlyFile } from './read-only.js';
import { orUndo } from './store-file.js';
import { DEFAULT_MEMORY_BYTES } from './tree.js';

export interface CheckReport {
  /** True if there are no problems. */
  readonly ok: boolean;
  /** The records that can be read, in all collections. */
  readonly records: number;
  /** One sentence for each piece of damage. */
  readonly problems: readonly string[];
  /** Whether opening drops an incomplete last write. After a crash that is normal. */
  readonly rolledBack: boolean;
}

/** What is left of a damaged store. Close it when done. */
export interface Salvage extends Disposable {
  /** As in {@link CheckReport}. With none, `store` holds everything. */
  readonly problems: readonly string[];
  /** Read-only, and its ranges only run forwards. `backup` turns it into a sound store. */
  readonly store: Store<unknown, OrderedKey>;
  close(): void;
}

/**
 * Reads around damage. It leaves out a record that a damaged part of a table may have replaced.
 * Throws `CORRUPT` only if both copies of the header or of the manifest are gone.
 */
export function salvage(path: string): Salvage {
  const file = openReadOnly(path, DEFAULT_MEMORY_BYTES, true);
  return orUndo(() => {
    const survey = file.tree.survey();
    const problems = listProblems(file, survey);
    if (problems.length > 0 && file.isOvertaken()) throw overtaken(path);
    const index = survey.damage.length > 0 ? surveyedIndex(file.index, survey) : file.index;
    const store = createStore<unknown, OrderedKey>(index, {
      readOnly: true,
      host: file.host,
      isDamaged: problems.length > 0,
    });
    const close = (): void => store.close();
    return { problems, store, close, [Symbol.dispose]: close };
  }, file.host.close);
}

/** Reads and verifies everything that the store holds. It writes nothing, and a writer may be at work. */
export function check(path: string): CheckReport {
  let found: Salvage;
  try {
    found = salvage(path);
  } catch (error) {
    if (!isFloatgateError(error, 'CORRUPT')) throw error;
    return { ok: false, records: 0, problems: [error.message], rolledBack: false };
  }
  try {
    const { store, problems } = found;
    const records = store
      .collections()
      .reduce((total, name) => total + store.collection(name).count(), store.count());
    return {
      ok: problems.length === 0,
      records,
      problems,
      rolledBack: store.stats().rolledBackWrites > 0,
    };
  } finally {
    found.close();
  }
}

function listProblems({ volume }: ReadOnlyFile, { damage }: LsmSurvey): string[] {
  const { damagedHeaders, lostRecords } = volume.counters;
  return [
    ...(damagedHeaders > 0
      ? ['A copy of the header or of the manifest is damaged. Nothing is lost; compact repairs it.']
      : []),
    ...(lostRecords > 0
      ? [
          `The log is damaged, and ${lostRecords} of its commits ${lostRecords === 1 ? 'is' : 'are'} lost. Keys that were changed there show their earlier state.`,
        ]
      : []),
    ...damage.map(
      ({ what, lost }) =>
        `${what} ${lost ? 'The records in its range of keys are left out.' : 'Its records can still be salvaged.'}`,
    ),
  ];
}

function surveyedIndex(whole: OrderedIndex, survey: LsmSurvey): OrderedIndex {
  const get = (key: Uint8Array): Uint8Array | undefined => {
    const cursor = survey.scan({ from: key, to: keyAfter(key) });
    return cursor.next() ? cursor.value : undefined;
  };
  const scan = (range: KeyRange = {}): ReturnType<OrderedIndex['scan']> => {
    if (range.reverse)
      throw new FloatgateError('UNSUPPORTED', 'A damaged store can only be read forwards.');
    return survey.scan(range);
  };
  return { ...whole, get, getMany: (keys) => keys.map(get), scan };
}
