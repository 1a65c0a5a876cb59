import {
  accessSync,
  closeSync,
  constants,
  fstatSync,
  openSync,
  readSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { FloatgateError } from '@floatgate/core';
import type { Page } from '@floatgate/reports';
import { Option } from 'commander';
import type { Terminal } from '../terminal.js';

export const htmlOption = (): Option =>
  new Option('--html <file>', 'also write the results as one page with plots');

const OUR_MARK = '<meta name="generator" content="Floatgate">';
const HEAD_BYTES = 256;

/** Call it before the work, so that a bad path does not cost the run. */
export function checkPagePath(path: string | undefined, input?: string): void {
  if (path === undefined) return;
  const problem = problemWith(path, input);
  if (problem) throw new FloatgateError('INVALID_ARGUMENT', `--html "${path}": ${problem}.`);
}

function problemWith(path: string, input: string | undefined): string | undefined {
  if (/^(-|$)/.test(path)) return 'give the name of a file, such as report.html';
  const found = statOf(path);
  if (found?.isDirectory() || path.endsWith('/')) return 'that is a folder. Name a file in it';
  if (!found) {
    if (!statOf(dirname(path))?.isDirectory()) return 'its folder does not exist';
    return isWritable(dirname(path)) ? undefined : 'its folder cannot be written to';
  }
  const source = input === undefined ? undefined : input === '-' ? fstatSync(0) : statOf(input);
  if (source?.dev === found.dev && source.ino === found.ino)
    return 'that is the input file. Choose another name';
  if (!found.isFile() || (found.size > 0 && !headOf(path).includes(OUR_MARK)))
    return 'it exists, and is not a page that Floatgate wrote. Remove it, or choose another name';
  return isWritable(path) ? undefined : 'it cannot be written to';
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

function headOf(path: string): string {
  const descriptor = openSync(path, 'r');
  try {
    const head = Buffer.alloc(HEAD_BYTES);
    return head.toString('latin1', 0, readSync(descriptor, head));
  } finally {
    closeSync(descriptor);
  }
}

/**
 * Writes the page if one was asked for. The plotting library is large, so it loads only here.
 * Call it before printing: a reader such as `head` ends the command by closing the pipe.
 */
export async function writePage(
  path: string | undefined,
  terminal: Terminal,
  makePage: () => Page,
): Promise<void> {
  if (path === undefined) return;
  const { renderPage } = await import('@floatgate/reports');
  const text = renderPage(makePage());
  try {
    writeFileSync(path, text);
    terminal.note(`Wrote ${path}`);
  } catch (error) {
    // The results can still be printed, and may have taken minutes.
    terminal.note(`error: Cannot write ${path}: ${(error as Error).message}. [IO_FAILED]`);
    terminal.exitCode = 1;
  }
}
