import { FloatgateError, isFloatgateError, type TextChange } from '@floatgate/core';
import { type InputRecord, inputError, type JsonValue, type RecordFile } from '@floatgate/records';
import { englishAnalyser, type Mfis, plainAnalyser } from '@floatgate/text-mfis';
import { formatCount } from '../format.js';
import { memberTexts } from '../store/json-text.js';
import type { Terminal } from '../terminal.js';
import { compactIfMostlyDead, useTextIndex } from './index-file.js';

export interface AddFlags {
  readonly id: string;
  readonly fields?: readonly string[];
  readonly analyser?: 'english' | 'plain';
  readonly memory?: number;
}

export type AddCounts = {
  readonly records: number;
  readonly added: number;
  /** Records whose id the index, or an earlier record, already had. */
  readonly replaced: number;
  /** In the index now. */
  readonly documents: number;
};

const ANALYSERS = { english: englishAnalyser, plain: plainAnalyser };
/** What the index throws when one document is at fault. */
const RECORD_FAULTS = ['INVALID_ARGUMENT', 'KEY_TOO_LARGE', 'VALUE_TOO_LARGE'];

const isJson = ({ format }: RecordFile): boolean => format === 'json' || format === 'jsonl';

/** The values in a list or an object, without their names or JSON's escapes. */
function textOf(value: JsonValue | undefined): string {
  if (value === null || value === undefined) return '';
  return typeof value === 'object' ? Object.values(value).map(textOf).join('\n') : String(value);
}

function idOf(file: RecordFile, record: InputRecord, column: string): string {
  const value = isJson(file) ? record.fields[column] : undefined;
  // 1.10 is another id than 1.1.
  const id = typeof value === 'number' ? memberTexts(record.json).get(column) : record.text(column);
  if (id?.trim() && typeof value !== 'object') return id.trim();
  const problem = id?.trim() ? 'holds a list or an object' : 'is empty';
  throw inputError(file.path, record.line, `the id column "${column}" ${problem}. Fill in an id.`);
}

/** The file's column for each of the index's fields. */
function matchColumns(file: RecordFile, { fields }: Mfis, asked?: readonly string[]): string[] {
  const wanted = asked?.map((name) => file.column(name));
  const isSame =
    !wanted ||
    (wanted.length === fields.length &&
      fields.every((name) => wanted.includes(file.findColumn(name) ?? '')));
  if (isSame) return fields.map((name) => file.column(name));
  throw new FloatgateError(
    'INCOMPATIBLE',
    `This text index has the fields ${fields.join(', ')}. Leave --fields out, or start a new index.`,
  );
}

function newFields(file: RecordFile, idColumn: string, { fields }: AddFlags): string[] {
  const names =
    fields?.map((name) => file.column(name)) ?? file.columns.filter((name) => name !== idColumn);
  if (names.length > 0) return names;
  throw new FloatgateError('INVALID_INPUT', `${file.path} has no column to index beside its ids.`);
}

/** Indexes a whole file in one transaction, which may be larger than memory. */
export function addDocuments(
  db: string,
  file: RecordFile,
  flags: AddFlags,
  terminal: Terminal,
): AddCounts {
  const idColumn = file.column(flags.id);
  let records = 0;
  /** Set while the index is working on a record. */
  let line: number | undefined;

  function* changes(fields: readonly string[], columns: readonly string[]): Generator<TextChange> {
    for (const record of file) {
      const texts = columns.map((column) =>
        isJson(file) && Object.hasOwn(record.fields, column)
          ? textOf(record.fields[column])
          : record.text(column),
      );
      const id = idOf(file, record, idColumn);
      line = record.line;
      yield { id, document: Object.fromEntries(fields.map((name, at) => [name, texts[at]])) };
      line = undefined;
      if (++records % 256 === 0) terminal.progress(`Indexed ${formatCount(records)} documents`);
    }
    if (records === 0) throw new FloatgateError('INVALID_INPUT', `${file.path} has no records.`);
  }

  function add(index: Mfis): AddCounts {
    const before = index.size;
    try {
      index.write(changes(index.fields, matchColumns(file, index, flags.fields)), { flush: true });
    } catch (error) {
      if (line !== undefined && isFloatgateError(error) && RECORD_FAULTS.includes(error.code))
        throw inputError(file.path, line, error.message);
      throw error;
    }
    compactIfMostlyDead(index, terminal);
    const added = index.size - before;
    return { records, added, replaced: records - added, documents: index.size };
  }

  const analyser = flags.analyser && ANALYSERS[flags.analyser];
  const forNew = (): { fields: string[] } => ({ fields: newFields(file, idColumn, flags) });
  return useTextIndex(db, 'create', (open) => add(open({ analyser }, forNew)), flags.memory);
}
