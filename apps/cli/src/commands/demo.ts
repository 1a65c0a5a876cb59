import { MIB } from '@floatgate/core';
import type { Measurements } from '@floatgate/workloads';
import type { Command } from 'commander';
import { jsonOption } from '../arguments.js';
import { compareStacks } from '../compare.js';
import { formatBytes, formatCount, formatDuration, formatNumber, wrap } from '../format.js';
import { formatTable, numberColumn, textColumn } from '../table.js';
import type { Terminal } from '../terminal.js';

const STACKS = [
  'btree/journal/ftl-page/nand-mlc',
  'btree/wal/ftl-page/nand-mlc',
  'btree/dhl/ftl-page/nand-mlc',
  'btree/as/ftl-page/nand-mlc',
  'lsm-tiered/ftl-page/nand-mlc',
];
const SIZE = { records: 1000, operations: 1000 };
const CAPACITY_BYTES = 32 * MIB;

const NEXT_STEPS = [
  ['parts', 'the parts that stacks are made of'],
  ['run ycsb-a --age', 'another workload; choose stacks with --stack'],
  ['run data.csv --key id', 'your own records'],
  ['crash --stack btree/wal/memory', 'a thousand power cuts'],
  ['reproduce --list', "the papers' claims that can be rerun"],
  ['--help', 'every command'],
];

export function demo(program: Command, terminal: Terminal): void {
  program
    .command('demo')
    .description('compare a few stacks on aged flash (what runs when no command is given)')
    .addOption(jsonOption())
    .action(async (options: { json?: boolean }) => {
      const { sensorLog } = await import('@floatgate/workloads');
      const workload = sensorLog(SIZE);
      const results = await compareStacks(
        workload,
        STACKS,
        { age: true, capacityBytes: CAPACITY_BYTES, partOptions: { 'ftl-page': { spare: 0.25 } } },
        terminal,
      );
      terminal.report(options, { workload: workload.name, results }, () => describe(results));
    });
}

function describe(results: readonly Measurements[]): string {
  const heading =
    `A sensor log of ${formatCount(SIZE.operations)} operations, each durable on return, on ${formatBytes(CAPACITY_BYTES)} of aged, ` +
    'simulated flash with 25% spare. Each stack stored real bytes, and every record was read back and checked.';
  const table = formatTable(results, [
    textColumn('Stack', (result) => result.stack),
    numberColumn('Time', (result) => result.simulatedUs, formatDuration),
    numberColumn('Bytes written', (result) => result.hostBytesWritten, formatBytes),
    numberColumn('To NAND', (result) => result.nandBytesWritten, formatBytes),
    numberColumn('Write amplification', (result) => result.writeAmplification, formatNumber),
    numberColumn('Erases', (result) => result.erases, formatCount),
  ]);
  const legend =
    "Time is the simulated device's. Write amplification is bytes to NAND over bytes written.";
  return [wrap(heading), table, legend, describeNextSteps()].join('\n\n');
}

function describeNextSteps(): string {
  const launcher = process.env.npm_lifecycle_event === 'start' ? 'npm start --' : 'floatgate';
  const width = Math.max(...NEXT_STEPS.map(([command]) => command.length));
  return [
    'Try next:',
    ...NEXT_STEPS.map(([command, what]) => `  ${launcher} ${command.padEnd(width)}  # ${what}`),
  ].join('\n');
}
