import { existsSync } from 'node:fs';
import { FloatgateError } from '@floatgate/core';
import type { RecordFile } from '@floatgate/records';
import type { Workload } from '@floatgate/workloads';
import type { Command } from 'commander';
import {
  delimiterOption,
  encodingOption,
  type FileOptions,
  jsonOption,
  openRecords,
  parseSize,
  seedOption,
  stackOption,
  unsafeDeviceOption,
  wholeNumber,
} from '../arguments.js';
import { compareStacks } from '../compare.js';
import { formatCount, wrap } from '../format.js';
import { formatMeasurements } from '../measurements.js';
import type { Terminal } from '../terminal.js';

interface RunOptions extends FileOptions {
  readonly stack?: readonly string[];
  readonly key?: string;
  readonly batch: number;
  readonly records?: number;
  readonly operations?: number;
  readonly age?: boolean;
  readonly memory?: number;
  readonly capacity?: number;
  readonly acceptUnsafeDevice?: boolean;
  readonly seed: number;
  readonly json?: boolean;
}

const DEFAULT_STACKS = ['btree/wal/ftl-page/nand-mlc', 'btree/journal/ftl-page/nand-mlc'];

export function run(program: Command, terminal: Terminal): void {
  program
    .command('run')
    .description('run a workload or your own records on stacks, and compare time and wear')
    .argument(
      '<workload|file>',
      'ycsb-a to ycsb-f, sensor-log, tpcc, or a CSV, TSV, JSON or JSON Lines file (- for standard input)',
    )
    .addOption(stackOption(`such as btree/wal/file (default: ${DEFAULT_STACKS.join(' and ')})`))
    .option(
      '--key <column>',
      "a file's key; a later record replaces an earlier one (default: append every record)",
    )
    .option('--batch <count>', 'operations in one transaction', wholeNumber(1), 1)
    .option(
      '--records <count>',
      'records that a workload loads before it is measured (default: 10,000)',
      wholeNumber(1),
    )
    .option(
      '--operations <count>',
      "a workload's measured operations (default: 10,000)",
      wholeNumber(1),
    )
    .option('--age', 'fill and overwrite the FTL first, so that it must collect garbage')
    .option('--memory <size>', 'budget of the parts above the device (default: 16MB)', parseSize)
    .option('--capacity <size>', "size of the device (default: the device's own)", parseSize)
    .addOption(unsafeDeviceOption())
    .addOption(encodingOption())
    .addOption(delimiterOption())
    .addOption(seedOption())
    .addOption(jsonOption())
    .action(async (source: string, options: RunOptions) => {
      const { builtInWorkloads } = await import('@floatgate/workloads');
      const create = builtInWorkloads.get(source.toLowerCase());
      if (create) {
        refuseOptions(
          options,
          ['key', 'encoding', 'delimiter'],
          `a file, and ${source} is a built-in workload`,
        );
        await compare(create(options), options, terminal);
      } else if (/^[\w-]{2,}$/.test(source) && !existsSync(source)) {
        const names = [...builtInWorkloads.keys()].join(', ');
        throw new FloatgateError(
          'INVALID_ARGUMENT',
          `"${source}" is neither a file nor a workload. The workloads are: ${names}.`,
        );
      } else {
        await runFile(source, options, terminal);
      }
    });
}

/** An option that would be ignored is a misunderstanding, and the figures would mislead. */
function refuseOptions(
  options: RunOptions,
  names: readonly (keyof RunOptions)[],
  use: string,
): void {
  const given = names.find((name) => options[name] !== undefined);
  if (given) throw new FloatgateError('INVALID_ARGUMENT', `--${given} is for ${use}.`);
}

async function runFile(path: string, options: RunOptions, terminal: Terminal): Promise<void> {
  refuseOptions(options, ['records', 'operations'], 'a built-in workload. A file is run whole');
  const expectedColumns = options.key === undefined ? [] : [options.key];
  const file = await openRecords(path, options, terminal, { expectedColumns, isRewindable: true });
  try {
    await compare(await workloadOf(file, options.key), options, terminal);
  } finally {
    file.close();
  }
}

async function workloadOf(file: RecordFile, keyName: string | undefined): Promise<Workload> {
  const { inputError } = await import('@floatgate/records');
  const { recordStream } = await import('@floatgate/workloads');
  const column = keyName === undefined ? undefined : file.column(keyName);
  return recordStream(file.path, function* () {
    for (const record of file) {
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
}

async function compare(workload: Workload, options: RunOptions, terminal: Terminal): Promise<void> {
  const { stack: stacks = DEFAULT_STACKS, batch, seed, age, acceptUnsafeDevice } = options;
  const settings = {
    batch,
    seed,
    age,
    acceptUnsafeDevice,
    memoryBytes: options.memory,
    capacityBytes: options.capacity,
  };
  const results = await compareStacks(workload, stacks, settings, terminal);
  terminal.report(options, { workload: workload.name, batch, seed, results }, () => {
    const heading = `${workload.name}: ${formatCount(results[0].operations)} operations, ${formatCount(batch)} to a transaction. Every record was read back and checked.`;
    return `${wrap(heading)}\n\n${formatMeasurements(results)}`;
  });
}
