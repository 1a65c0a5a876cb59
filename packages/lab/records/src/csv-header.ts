import Papa from 'papaparse';
import { foldName } from './columns.js';
import { isBlank, type Row } from './csv-rows.js';
import type { Reading } from './record.js';
import { countLineFeeds } from './text.js';

/** How a table is written. */
export interface Header {
  readonly delimiter: string;
  /** A space follows the separator, though not always: quoted cells often go without. */
  readonly isSpaced: boolean;
  readonly row: Row;
  /** The first of the rows above the header that are not blank. */
  readonly title: Row | undefined;
}

/** The first wins a tie, so a space after every separator counts as part of the separator. */
const DELIMITERS = ['\t', '; ', ';', ', ', ',', '|'];
const SAMPLE_ROWS = 200;
const MAX_TITLE_ROWS = 30;

/** Excel's way of naming the separator, on a line of its own. */
const SEPARATOR_LINE = /^"?sep=(.)"?\n/i;

/** Tries each separator on the start of a file, and keeps the one that makes the best table. */
export function findHeader(sample: string, reading: Reading): Header | undefined {
  const declared = SEPARATOR_LINE.exec(sample);
  const text = declared ? sample.slice(declared[0].length - 1) : sample;
  const stated = reading.delimiter ?? declared?.[1];
  const expected = reading.expectedColumns.map(foldName);
  let best: { header: Header; score: number } | undefined;
  for (const delimiter of stated === undefined ? DELIMITERS : [stated]) {
    const rows = sampleRows(text, delimiter);
    if (rows.length === 0) continue;
    const named = findNamedRow(rows, expected);
    const at = named ?? skipTitles(rows);
    const isSpaced = delimiter.length === 1 && hasSpacedCells(rows.slice(at));
    const header = { delimiter, isSpaced, row: rows[at], title: at > 0 ? rows[0] : undefined };
    // Holding the expected columns outweighs any fit, which is at most 1.
    const score = (named === undefined ? 0 : 2) + fitOf(rows, at, delimiter);
    if (!best || score > best.score) best = { header, score };
  }
  return best?.header;
}

function sampleRows(text: string, delimiter: string): Row[] {
  const parser = new Papa.Parser({ delimiter, newline: '\n', fastMode: false });
  const { data }: Papa.ParseResult<string[]> = parser.parse(text, 0, true);
  const rows: Row[] = [];
  let line = 1;
  for (const cells of data) {
    if (!cells.every(isBlank) && rows.push({ line, cells }) === SAMPLE_ROWS) break;
    line += 1 + countLineFeeds(cells.join(''));
  }
  return rows;
}

/** The row that has every expected name. One as wide as the table beats a line such as `id,7`. */
function findNamedRow(rows: readonly Row[], expected: readonly string[]): number | undefined {
  if (expected.length === 0) return undefined;
  const hasNames = ({ cells }: Row): boolean => {
    const names = cells.map(foldName);
    return expected.every((name) => names.includes(name));
  };
  const likely = skipTitles(rows);
  if (hasNames(rows[likely])) return likely;
  const at = rows.slice(0, MAX_TITLE_ROWS).findIndex(hasNames);
  return at < 0 ? undefined : at;
}

/**
 * A title fills little of the table's width, or is narrower and set off by a blank row. A row that
 * is only a little short is taken as the header, so that the mismatch is reported and not hidden.
 */
function skipTitles(rows: readonly Row[]): number {
  const width = usualWidth(rows);
  let at = 0;
  for (; at < Math.min(rows.length - 1, MAX_TITLE_ROWS); at++) {
    const { line, cells } = rows[at];
    const used = usedWidth(cells);
    const isSetOff = rows[at + 1].line > line + 1 || cells[0].startsWith('#');
    if (used >= width || (used > width / 2 && !isSetOff)) break;
  }
  return at;
}

/** True if all the header's later cells start with a space, and so do most of those below. */
function hasSpacedCells([header, ...rows]: readonly Row[]): boolean {
  const isSpaced = (cell: string): boolean => cell.startsWith(' ');
  const below = rows.flatMap(({ cells }) => cells.slice(1));
  return header.cells.slice(1).every(isSpaced) && below.filter(isSpaced).length > below.length / 2;
}

/** The cells up to the last that is not blank. */
export function usedWidth(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => !isBlank(cell)) + 1;
}

/** The widest that the rows with the commonest number of cells are filled. */
function usualWidth(rows: readonly Row[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const [[length]] = [...counts].sort((left, right) => right[1] - left[1] || right[0] - left[0]);
  const usual = rows.filter(({ cells }) => cells.length === length);
  return Math.max(...usual.map(({ cells }) => usedWidth(cells)));
}

/** From 0 to 1: the share of rows that are as wide as the header. More columns break a tie. */
function fitOf(rows: readonly Row[], headerAt: number, delimiter: string): number {
  const width = usedWidth(rows[headerAt].cells);
  // A single column must still be split at commas, to refuse a row that has two.
  if (rows[headerAt].cells.length === 1) return delimiter === ',' ? Number.MIN_VALUE : 0;
  // A quoted cell with no space before it would be cut apart by a separator that includes one.
  const tightQuote = `${delimiter[0]}"`;
  const isCutApart = ({ cells }: Row): boolean =>
    delimiter.length > 1 && cells.some((cell) => cell.includes(tightQuote));
  const fitting = rows
    .slice(headerAt)
    .filter((row) => !isCutApart(row))
    .filter(({ cells }) => cells.length >= width && usedWidth(cells) <= width);
  return (fitting.length - 1 / (width + 1)) / rows.length;
}
