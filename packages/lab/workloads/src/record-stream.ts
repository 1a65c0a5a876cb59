import { FloatgateError, isFloatgateError } from '@floatgate/core';
import {
  type Access,
  checkValue,
  type Operation,
  type Script,
  sortable,
  type Workload,
  write,
  wrongRead,
} from './workload.js';

export interface KeyedRecord {
  /** Without one, the record is appended under its serial number. */
  readonly key?: string;
  readonly value: string;
  /** Where it stands in its file, to name a record that the store refuses. */
  readonly line?: number;
}

interface Entry {
  readonly serial: number;
  readonly key: string;
  readonly stored: string;
  readonly line: number;
}

/**
 * Puts each record in turn, so that a later one replaces an earlier one with its key.
 *
 * A value is stored after its serial number. That lets a second pass over the records prove that
 * each key holds its last value, without keeping anything per key in memory.
 *
 * @param records Gives the same records from the first, each time that it is called.
 */
export function recordStream(name: string, records: () => Iterable<KeyedRecord>): Workload {
  function* numbered(): Generator<Entry, void> {
    let serial = 0;
    for (const { key = sortable(serial), value, line = serial + 1 } of records()) {
      yield { serial, key, stored: `${serial} ${value}`, line };
      serial++;
    }
  }
  function* puts(): Generator<Operation, void> {
    for (const entry of numbered()) yield write((access) => put(access, entry, name));
  }
  const verify: Script['verify'] = (access, onRecord) => {
    let matched = 0;
    for (const { serial, key, stored } of numbered()) {
      const found = access.get(key);
      const isReplaced = found !== undefined && Number.parseInt(found, 10) > serial;
      if (!isReplaced) checkValue(key, found, stored);
      if (!isReplaced) matched++;
      onRecord();
    }
    let live = 0;
    for (const _ of access.range({})) live++;
    if (live !== matched) throw wrongRead(`it has ${live} records, and ${matched} match the input`);
    return live;
  };
  return { name, start: () => ({ load: [], run: puts(), verify }) };
}

function put(access: Access, { key, stored, line }: Entry, name: string): void {
  try {
    access.put(key, stored);
  } catch (error) {
    if (
      !isFloatgateError(error) ||
      !['KEY_TOO_LARGE', 'VALUE_TOO_LARGE', 'INVALID_ARGUMENT'].includes(error.code)
    )
      throw error;
    throw new FloatgateError('INVALID_INPUT', `${name}, line ${line}: ${error.message}`, {
      cause: error,
    });
  }
}
