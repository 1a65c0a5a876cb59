import stringWidth from 'string-width';
import { escapeControls } from './format.js';

export interface Column<Row> {
  readonly title: string;
  /** Undefined shows as a dash. A column in which no row has a value is left out. */
  cell(row: Row): string | undefined;
  readonly isNumeric: boolean;
}

export function textColumn<Row>(title: string, cell: Column<Row>['cell']): Column<Row> {
  return { title, cell, isNumeric: false };
}

export function numberColumn<Row>(
  title: string,
  value: (row: Row) => number | undefined,
  format: (value: number) => string,
): Column<Row> {
  const cell = (row: Row): string | undefined => {
    const found = value(row);
    return found === undefined ? undefined : format(found);
  };
  return { title, cell, isNumeric: true };
}

/** Aligned text under a ruled header. Control characters in cells are escaped. */
export function formatTable<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): string {
  const laidOut = columns.flatMap(({ title, cell, isNumeric }) => {
    const values = rows.map(cell);
    if (rows.length > 0 && values.every((value) => value === undefined)) return [];
    const texts = [title, ...values].map((text) => escapeControls(text ?? '-'));
    const width = texts.reduce((widest, text) => Math.max(widest, stringWidth(text)), 0);
    const padded = texts.map((text) => {
      const padding = ' '.repeat(width - stringWidth(text));
      return isNumeric ? padding + text : text + padding;
    });
    return [padded.toSpliced(1, 0, '-'.repeat(width))];
  });
  return Array.from({ length: rows.length + 2 }, (_, line) =>
    laidOut
      .map((cells) => cells[line])
      .join('  ')
      .trimEnd(),
  ).join('\n');
}
