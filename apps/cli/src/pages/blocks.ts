import { basename } from 'node:path';
import type { BarChart, Block } from '@floatgate/reports';
import type { Column } from '../table.js';

/** A page gets passed around, so it names a file without its folders. */
export const titleOf = (source: string): string =>
  basename(source).replace(/^-(?= \(first |$)/, 'standard input');

/** The table that `formatTable` would print. */
export function tableBlock<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): Block {
  const shown = columns.filter(({ cell }) => rows.some((row) => cell(row) !== undefined));
  return {
    kind: 'table',
    columns: shown,
    rows: rows.map((row) => shown.map(({ cell }) => cell(row) ?? '-')),
  };
}

export type Measure<Row> = readonly [
  title: string,
  caption: string,
  value: (row: Row) => number | null | undefined,
  format: BarChart['format'],
];

/** One chart for each measure, with a bar for each row. Those from `mutedFrom` on are grey. */
export function barsBlock<Row>(
  rows: readonly Row[],
  names: readonly string[],
  measures: readonly Measure<Row>[],
  mutedFrom = rows.length,
): Block {
  const charts = measures.map(([title, caption, value, format]) => ({
    title,
    caption,
    format,
    bars: rows.map((row, at) => ({
      name: names[at],
      value: value(row) ?? undefined,
      isMuted: at >= mutedFrom,
    })),
  }));
  return { kind: 'bars', charts };
}

/** Takes the parts that several stacks end with off their names, which leaves room for the bars. */
export function shorten(stacks: readonly string[]): { names: string[]; sharedNote: string[] } {
  const split = stacks.map((stack) => stack.split('/').map((name) => name.trim()));
  const isShared = (fromEnd: number): boolean =>
    split.every((parts) => parts.length > fromEnd && parts.at(-fromEnd) === split[0].at(-fromEnd));
  let shared = 0;
  while (stacks.length > 1 && isShared(shared + 1)) shared++;
  return {
    names: split.map((parts) => parts.slice(0, parts.length - shared).join('/')),
    sharedNote: shared > 0 ? [`Every stack ends in ${split[0].slice(-shared).join('/')}.`] : [],
  };
}

export const notesOf = (
  results: readonly { stack: string; notes: readonly string[] }[],
): string[] => results.flatMap(({ stack, notes }) => notes.map((note) => `${stack}: ${note}`));
