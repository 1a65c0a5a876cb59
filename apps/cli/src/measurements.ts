import type { Measurements } from '@floatgate/workloads';
import {
  formatBytes,
  formatCount,
  formatDuration,
  formatEnergy,
  formatNumber,
  wrap,
} from './format.js';
import { type Column, formatTable, numberColumn, textColumn } from './table.js';

const stack = textColumn<Measurements>('Stack', (result) => result.stack);

export const WEAR_COLUMNS: readonly Column<Measurements>[] = [
  stack,
  numberColumn('Records', (result) => result.records, formatCount),
  numberColumn('Written', (result) => result.hostBytesWritten, formatBytes),
  numberColumn('Syncs', (result) => result.syncs, formatCount),
  numberColumn('To NAND', (result) => result.nandBytesWritten, formatBytes),
  numberColumn('Write amp.', (result) => result.writeAmplification, formatNumber),
  numberColumn('Erases', (result) => result.erases, formatCount),
];

export const TIME_COLUMNS: readonly Column<Measurements>[] = [
  stack,
  textColumn('Clock', (result) => (result.simulatedUs === undefined ? 'real' : 'simulated')),
  numberColumn('Time', (result) => result.simulatedUs ?? result.wallUs, formatDuration),
  numberColumn('Median', (result) => result.latencyUs?.p50, formatDuration),
  numberColumn('p99', (result) => result.latencyUs?.p99, formatDuration),
  numberColumn('Worst', (result) => result.latencyUs?.max, formatDuration),
  numberColumn('Energy', (result) => result.energyUj, formatEnergy),
];

/** One table of wear and one of time, since together they are too wide for a screen. */
export function formatMeasurements(results: readonly Measurements[]): string {
  const wear = formatTable(results, WEAR_COLUMNS);
  const time = formatTable(results, TIME_COLUMNS);
  const notes = results.flatMap((result) =>
    result.notes.map((note) => wrap(`${result.stack}: ${note}`)),
  );
  return [wear, time, notes.join('\n')].filter(Boolean).join('\n\n');
}
