import { FloatgateError, isFloatgateError } from '@floatgate/core';
import type { InputRecord, RecordFile } from '@floatgate/records';
import type { Command } from 'commander';
import {
  collectionOption,
  delimiterOption,
  encodingOption,
  type FileOptions,
  jsonOption,
  openRecords,
  wholeNumber,
} from '../arguments.js';
import { formatCount } from '../format.js';
import { type Entry, isExport, keyedEntry, parseEntry } from '../store/entries.js';
import type { Tally } from '../store/importer.js';
import { RawStore } from '../store/raw-store.js';
import { formatTable, numberColumn } from '../table.js';
import type { Terminal } from '../terminal.js';

interface Flags extends FileOptions {
  readonly key?: string;
  readonly collection?: string;
  readonly batch: number;
  readonly json?: boolean;
}

export function importRecords(program: Command, terminal: Terminal): void {
  program
    .command('import')
    .description('store the records of a file, or restore an export')
    .argument('<db>', 'the store, which is created if need be')
    .argument('<file>', 'CSV, TSV, JSON or JSON Lines; - for standard input')
    .option('--key <column>', "the column that holds each record's key (not for an export)")
    .addOption(collectionOption())
    .option('--batch <count>', 'the most records in one commit', wholeNumber(1, 1e6), 10_000)
    .addOption(encodingOption())
    .addOption(delimiterOption())
    .addOption(jsonOption())
    .action(async (db: string, path: string, flags: Flags) => {
      let tally: Tally | undefined;
      try {
        await load(db, path, flags, terminal, (stored) => {
          tally = stored;
          terminal.progress(`Stored ${formatCount(stored.records)} records`);
        });
      } catch (cause) {
        if (flags.json) terminal.report(flags, { records: 0, ...tally, isComplete: false }, String);
        if (tally) noteDuplicates(tally, path, terminal);
        if (isFloatgateError(cause))
          throw new FloatgateError(cause.code, `${cause.message} ${describePart(tally)}`, {
            cause,
          });
        terminal.note(describePart(tally));
        throw cause;
      }
    });
}

async function load(
  db: string,
  path: string,
  flags: Flags,
  terminal: Terminal,
  onCommit: (tally: Tally) => void,
): Promise<void> {
  const { Importer } = await import('../store/importer.js');
  const openStore = await RawStore.opener(db, false);
  const expectedColumns = flags.key === undefined ? [] : [flags.key];
  const file = await openRecords(path, flags, terminal, { expectedColumns });
  try {
    const importer = new Importer(file, chooseReading(file, flags, terminal), openStore);
    importer.run(flags.batch, () => onCommit(importer.tally));
    const { tally } = importer;
    if (tally.records === 0) throw new FloatgateError('INVALID_INPUT', `${path} has no records.`);
    noteDuplicates(tally, path, terminal);
    terminal.report(flags, { ...tally, isComplete: true }, () => describe(tally));
  } finally {
    file.close();
  }
}

function chooseReading(
  file: RecordFile,
  { key, collection }: Flags,
  terminal: Terminal,
): (record: InputRecord) => Entry {
  const isJson = file.format === 'json' || file.format === 'jsonl';
  const looksExported = isJson && isExport(file.columns);
  if (key !== undefined) {
    const column = file.column(key);
    if (looksExported)
      terminal.note(
        `${file.path} looks like an export. To restore one as it was, leave out --key.`,
      );
    return (record) => ({ ...keyedEntry(record, column, isJson), collection });
  }
  if (!looksExported) {
    const choices = file.columns.slice(0, 20).map((name) => JSON.stringify(name));
    throw new FloatgateError(
      'INVALID_ARGUMENT',
      `${file.path} is not an export, so name its key column with --key: ${choices.join(', ')}.`,
    );
  }
  return (record) => {
    const entry = parseEntry(record);
    return { ...entry, collection: entry.collection ?? collection };
  };
}

function noteDuplicates(
  { duplicates, firstDuplicates }: Tally,
  path: string,
  terminal: Terminal,
): void {
  if (duplicates === 0) return;
  const examples = firstDuplicates.map(({ key, line }) => `${JSON.stringify(key)} on line ${line}`);
  if (duplicates > examples.length) examples.push('...');
  const count = duplicates === 1 ? '1 duplicate key' : `${formatCount(duplicates)} duplicate keys`;
  terminal.note(
    `${path}: ${count} (${examples.join(', ')}). The last record of each key was kept.`,
  );
}

function describePart(tally: Tally | undefined): string {
  if (!tally) return 'Nothing was stored.';
  const count = tally.records === 1 ? 'record' : `${formatCount(tally.records)} records`;
  return `Stored the first ${count}, up to the one on line ${tally.lastLine}, and none after it. Importing the file again is safe.`;
}

function describe(tally: Tally): string {
  return formatTable(
    [tally],
    [
      numberColumn('Records', (row) => row.records, formatCount),
      numberColumn('Added', (row) => row.added, formatCount),
      numberColumn('Replaced', (row) => row.replaced, formatCount),
      numberColumn('Duplicates', (row) => row.duplicates, formatCount),
    ],
  );
}
