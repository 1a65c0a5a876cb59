import { closeSync, openSync } from 'node:fs';
import { FloatgateError, KIB } from '@floatgate/core';
import { writeFully } from './descriptors.js';
import { systemError } from './errors.js';

export type CsvCell = string | number | bigint | boolean | null | undefined;

export interface CsvOptions {
  /**
   * Puts an apostrophe before text that a spreadsheet would run as a formula. Default true. Turn
   * it off only for a file that a program will read.
   */
  readonly guardsFormulas?: boolean;
}

export interface CsvWriter {
  write(cells: readonly CsvCell[]): void;
  /** Writes what is still buffered. */
  close(): void;
}

const FORMULA = /^(?:\s*[=+\-@＝＋－＠]|[\t\r])/;
const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
/** Any separator that a spreadsheet might split at would start a new, unguarded cell. */
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$/;
const BUFFER_LENGTH = 64 * KIB;
const STANDARD_OUTPUT = 1;

export function isSpreadsheetFormula(text: string): boolean {
  return FORMULA.test(text) && !NUMBER.test(text);
}

/** One row of CSV, with its line end. */
export function formatCsvRow(
  cells: readonly CsvCell[],
  { guardsFormulas = true }: CsvOptions = {},
): string {
  const formatted = cells.map((cell) => {
    const text = String(cell ?? '');
    const safe = guardsFormulas && isSpreadsheetFormula(text) ? `'${text}` : text;
    return NEEDS_QUOTES.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
  });
  return `${formatted.join(',')}\n`;
}

/** Streams rows to a new file, or to standard output for `-`. */
export function createCsvWriter(path: string, options: CsvOptions = {}): CsvWriter {
  const attempt = <Result>(action: () => Result): Result => {
    try {
      return action();
    } catch (error) {
      throw systemError('write', path, error);
    }
  };
  const isStandardOutput = path === '-' || path === '/dev/stdout';
  const descriptor = isStandardOutput ? STANDARD_OUTPUT : attempt(() => openSync(path, 'w'));
  let buffered = '';
  let isClosed = false;
  const drain = (): void => {
    const text = buffered;
    buffered = '';
    attempt(() => writeFully(descriptor, text));
  };
  return {
    write(cells): void {
      if (isClosed) throw new FloatgateError('CLOSED', `The writer of ${path} is closed.`);
      buffered += formatCsvRow(cells, options);
      if (buffered.length >= BUFFER_LENGTH) drain();
    },
    close(): void {
      if (isClosed) return;
      isClosed = true;
      try {
        drain();
      } finally {
        if (!isStandardOutput) closeSync(descriptor);
      }
    },
  };
}
