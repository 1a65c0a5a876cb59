import Papa from 'papaparse';
import { inputError } from './errors.js';
import type { Reading } from './record.js';
import { countLineFeeds, describeLimit, withLineFeeds } from './text.js';

export interface Row {
  readonly line: number;
  readonly cells: string[];
}

export const isBlank = (cell: string): boolean => cell.trim() === '';

const QUOTE_ADVICE = 'Inside a quoted cell, write a quote twice ("").';

/**
 * Makes the file's own line end an LF, inside quoted cells too, so that a file reads the same
 * after a change of line ends. Any other CR in a quoted cell is data, and stays.
 */
export function* withOwnLineEndsAsLineFeeds(pieces: Iterable<string>): Generator<string, void> {
  let lineEnd: string | undefined;
  for (const piece of pieces) {
    lineEnd ??= /\r\n?|\n/.exec(piece)?.[0];
    if (lineEnd === '\r\n') yield piece.replaceAll('\r\n', '\n');
    else yield lineEnd === '\r' ? withLineFeeds(piece) : piece;
  }
}

/** Splits text into rows, a batch for each piece. The rows before a fault are delivered first. */
export function* readRows(
  pieces: Iterable<string>,
  delimiter: string,
  { path, maxRecordLength }: Reading,
): Generator<Row[], void> {
  const parser = new Papa.Parser({ delimiter, newline: '\n' });
  const tooLong = `the record is longer than ${describeLimit(maxRecordLength)}. Is a quote left open?`;
  let line = 1;
  let pending = '';

  function* takeWholeRows(): Generator<Row[], void> {
    const text = pending;
    const { data, errors, meta }: Papa.ParseResult<string[]> = parser.parse(text, 0, true);
    const faultyRow = errors[0]?.row ?? data.length;
    const hasQuotes = text.includes('"');
    const hasReturns = text.includes('\r');
    const mayBeTooLong = text.length > maxRecordLength;
    const rows: Row[] = [];
    for (const cells of data) {
      if (rows.length === faultyRow) break;
      if (mayBeTooLong && cells.join(delimiter).length > maxRecordLength) break;
      if (hasReturns) dropStrayReturn(cells);
      rows.push({ line: line++, cells });
      if (hasQuotes) for (const cell of cells) line += countLineFeeds(cell);
    }
    yield rows;
    // A fault on the last, unfinished line may only be a quote cut off from its delimiter.
    const isMisquoted =
      rows.length === faultyRow &&
      errors.length > 0 &&
      (faultyRow < data.length || text.endsWith('\n'));
    if (isMisquoted) {
      throw inputError(
        path,
        line,
        `text follows a closing quote, or a quote is left open. ${QUOTE_ADVICE}`,
      );
    }
    pending = text.slice(meta.cursor);
    if (rows.length < data.length || pending.length > maxRecordLength) {
      throw inputError(path, line, tooLong);
    }
  }

  // An unfinished row is parsed again only once it has doubled, which keeps long rows linear.
  let retryLength = 0;
  for (const piece of withOwnLineEndsAsLineFeeds(pieces)) {
    pending += piece;
    if (pending.length < retryLength) continue;
    yield* takeWholeRows();
    retryLength = Math.min(2 * pending.length, maxRecordLength);
  }
  pending += '\n';
  yield* takeWholeRows();
  if (pending) throw inputError(path, line, `a quote is opened and never closed. ${QUOTE_ADVICE}`);
}

/** Rows with CRLF ends get appended to files with LF ends. */
function dropStrayReturn(cells: string[]): void {
  const last = cells.length - 1;
  if (cells[last].endsWith('\r')) cells[last] = cells[last].slice(0, -1);
}
