import { existsSync } from 'node:fs';
import { FloatgateError } from '@floatgate/core';
import type { RecordFile } from '@floatgate/records';
import type { Workload, WorkloadSize } from '@floatgate/workloads';
import { Argument, Option } from 'commander';
import { type FileOptions, openRecords, wholeNumber } from './arguments.js';
import { formatCount } from './format.js';
import type { Terminal } from './terminal.js';

export interface SourceOptions extends FileOptions, WorkloadSize {
  readonly key?: string;
}

export const sourceArgument = (): Argument =>
  new Argument(
    '<workload|file>',
    'ycsb-a to ycsb-f, sensor-log, tpcc, or a CSV, TSV, JSON or JSON Lines file (- for standard input)',
  );

export const keyOption = (): Option =>
  new Option(
    '--key <column>',
    "a file's key; a later record replaces an earlier one (default: append every record)",
  );

export const batchOption = (): Option =>
  new Option('--batch <count>', 'operations in one transaction')
    .argParser(wholeNumber(1))
    .default(1);

/**
 * Lends `use` the built-in workload or the file of records that `source` names.
 * @param sample Default sizes for a short run, which then takes only the start of a long file.
 */
export async function withWorkload<Result>(
  source: string,
  options: SourceOptions & { readonly sample?: Required<WorkloadSize> },
  terminal: Terminal,
  use: (workload: Workload) => Result | Promise<Result>,
): Promise<Result> {
  const { builtInWorkloads } = await import('@floatgate/workloads');
  const { sample, records = sample?.records, operations = sample?.operations } = options;
  const create = builtInWorkloads.get(source.toLowerCase());
  if (create) {
    const purpose = `a file, and ${source} is a built-in workload`;
    refuseOptions(options, ['key', 'encoding', 'delimiter'], purpose);
    return use(create({ records, operations }));
  }
  if (/^[\w-]{2,}$/.test(source) && !existsSync(source)) {
    const names = [...builtInWorkloads.keys()].join(', ');
    throw new FloatgateError(
      'INVALID_ARGUMENT',
      `"${source}" is neither a file nor a workload. The workloads are: ${names}.`,
    );
  }
  if (sample)
    refuseOptions(options, ['records'], 'a built-in workload. For a file, use --operations');
  else
    refuseOptions(options, ['records', 'operations'], 'a built-in workload. A file is run whole');
  const expectedColumns = options.key === undefined ? [] : [options.key];
  const file = await openRecords(source, options, terminal, {
    expectedColumns,
    isRewindable: true,
  });
  try {
    return await use(await workloadOf(file, options.key, operations));
  } finally {
    file.close();
  }
}

/** An option that would be ignored is a misunderstanding, and the figures would mislead. */
function refuseOptions(
  options: SourceOptions,
  names: readonly (keyof SourceOptions)[],
  purpose: string,
): void {
  const given = names.find((name) => options[name] !== undefined);
  if (given) throw new FloatgateError('INVALID_ARGUMENT', `--${given} is for ${purpose}.`);
}

async function workloadOf(
  file: RecordFile,
  keyName: string | undefined,
  limit: number | undefined,
): Promise<Workload> {
  const { inputError } = await import('@floatgate/records');
  const { recordStream } = await import('@floatgate/workloads');
  const column = keyName === undefined ? undefined : file.column(keyName);
  const isCut = limit !== undefined && hasMoreThan(limit, file);
  const name = isCut ? `${file.path} (first ${formatCount(limit)} records)` : file.path;
  const { start } = recordStream(file.path, function* () {
    let count = 0;
    for (const record of file) {
      if (count++ === limit) return;
      const key = column === undefined ? undefined : (record.text(column) ?? '');
      if (key?.trim() === '') {
        throw inputError(
          file.path,
          record.line,
          `the key, ${column}, is empty. Fill it in, or leave out --key.`,
        );
      }
      yield { key, value: record.json, line: record.line };
    }
  });
  return { name, start };
}

function hasMoreThan(limit: number, file: RecordFile): boolean {
  let count = 0;
  for (const _ of file) if (++count > limit) return true;
  return false;
}
