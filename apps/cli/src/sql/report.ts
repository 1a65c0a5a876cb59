import type { SqlValue, StatementResult } from '@floatgate/sqlite';
import { formatBytes, formatCount, formatDuration, formatEnergy, wrap } from '../format.js';
import { formatTable, numberColumn, textColumn } from '../table.js';
import type { SqlCosts, SqlOutcome } from './compare.js';

const MAX_CELL_LENGTH = 200;

const counted = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

const hexOf = (bytes: Uint8Array): string => Buffer.from(bytes).toString('hex');

export function describeSql(outcome: SqlOutcome): string {
  const { script, sqliteVersion, statements, queries, results } = outcome;
  const heading = `${script}: ${counted(statements, 'statement')} on SQLite ${sqliteVersion}, from a blank device until the database was closed.`;
  const costs = formatTable(results, [
    textColumn('Stack', (result) => result.stack),
    textColumn('Journal', (result) => result.journal),
    numberColumn('Written', (result) => result.hostBytesWritten, formatBytes),
    numberColumn('Of it, log', (result) => result.logBytesWritten, formatBytes),
    numberColumn('Syncs', (result) => result.syncs, formatCount),
    numberColumn('To NAND', (result) => result.nandBytesWritten, formatBytes),
    numberColumn('Erases', (result) => result.erases, formatCount),
    numberColumn('Sim. time', (result) => result.simulatedUs, formatDuration),
    numberColumn('Energy', (result) => result.energyUj, formatEnergy),
  ]);
  return [
    ...queries.map(describeQuery),
    wrap(heading),
    costs,
    ...results.flatMap(describeFallback),
  ].join('\n\n');
}

/** The first transaction always has a journal, so only more than one needs explaining. */
function describeFallback({ stack, journal, counters }: SqlCosts): string[] {
  if (journal !== 'atomic' || counters.journals <= 1) return [];
  return [
    wrap(
      `${stack}, atomic: ${counted(counters.journals, 'transaction')} still used a journal. The ` +
        "first always does, as does any that outgrows the device's limit or SQLite's cache, or " +
        'runs with synchronous = off.',
    ),
  ];
}

function describeQuery({ line, columns, rows, rowCount }: StatementResult): string {
  const shown =
    rows.length < rowCount ? `, of which --max-rows shows ${formatCount(rows.length)}` : '';
  const heading = `Line ${line}: ${counted(rowCount, 'row')}${shown}`;
  if (rows.length === 0) return heading;
  const table = formatTable(
    rows,
    columns.map((title, at) => ({
      title,
      cell: (row) => cellOf(row[at]),
      isNumeric: rows.every(
        (row) => row[at] === null || ['number', 'bigint'].includes(typeof row[at]),
      ),
    })),
  );
  return `${heading}\n${table}`;
}

function cellOf(value: SqlValue): string {
  const text = value instanceof Uint8Array ? `x'${hexOf(value)}'` : String(value ?? 'NULL');
  return text.length > MAX_CELL_LENGTH ? `${text.slice(0, MAX_CELL_LENGTH)}...` : text;
}

/** What JSON has no type for becomes an object that names its type. */
export function queriesAsJson(queries: readonly StatementResult[]): object[] {
  const asJson = (value: SqlValue): unknown => {
    if (value instanceof Uint8Array) return { blob: hexOf(value) };
    if (typeof value === 'bigint') return { integer: String(value) };
    return typeof value === 'number' && !Number.isFinite(value) ? { real: String(value) } : value;
  };
  return queries.map((query) => ({ ...query, rows: query.rows.map((row) => row.map(asJson)) }));
}
