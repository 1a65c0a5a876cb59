import type { RecordFile } from '@floatgate/records';
import { InvalidArgumentError, Option } from 'commander';
import type { Terminal } from './terminal.js';

const SIZE = /^(\d+(?:\.\d+)?|\.\d+)\s*(?:([kmgt])i?)?b?$/i;

/** Reads `4096`, `64k`, `8MB` or `1.5GiB`. Every unit is a power of 1,024. */
export function parseSize(text: string): number {
  const [, digits, unit = ' '] = SIZE.exec(text.trim()) ?? [];
  const bytes = Math.round(Number(digits) * 1024 ** ' kmgt'.indexOf(unit.toLowerCase()));
  if (Number.isSafeInteger(bytes) && bytes > 0) return bytes;
  throw new InvalidArgumentError('Give a size above zero, such as 4096, 64KB or 8MB.');
}

/** A parser for a whole number from `min` to `max`. */
export function wholeNumber(min: number, max = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = /^\d+(?:[,_]\d{3})*$/.test(text) ? Number(text.replace(/[,_]/g, '')) : Number.NaN;
    if (value >= min && value <= max) return value;
    const range = max === Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${max}`;
    throw new InvalidArgumentError(`Give a whole number ${range}.`);
  };
}

/** A parser for an option that may be given several times. */
export function collect(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

export const jsonOption = (): Option =>
  new Option('--json', 'print one JSON object in place of the table');

export const seedOption = (): Option =>
  new Option('--seed <number>', 'the same seed repeats a run')
    .argParser(wholeNumber(0, 2 ** 32 - 1))
    .default(1);

export const encodingOption = (): Option =>
  new Option('--encoding <name>', "the file's encoding, such as windows-1251 (default: detected)");

export const delimiterOption = (): Option =>
  new Option(
    '--delimiter <text>',
    'what separates cells, such as ";" or tab (default: detected)',
  ).argParser((text) => (text === 'tab' || text === '\\t' ? '\t' : text));

/** What {@link encodingOption} and {@link delimiterOption} give. */
export interface FileOptions {
  readonly encoding?: string;
  readonly delimiter?: string;
}

/** Opens a user's file of records, and tells them whatever the reader had to assume. */
export async function openRecords(
  path: string,
  { encoding, delimiter }: FileOptions,
  terminal: Terminal,
  needs: { readonly expectedColumns?: readonly string[]; readonly isRewindable?: boolean } = {},
): Promise<RecordFile> {
  const { readRecords } = await import('@floatgate/records');
  return readRecords(path, { encoding, delimiter, onNote: terminal.note, ...needs });
}

export const stackOption = (description: string): Option =>
  new Option('--stack <name>', `${description}; repeat it to compare`).argParser(collect);

export const unsafeDeviceOption = (): Option =>
  new Option(
    '--accept-unsafe-device',
    'let a part run on a device that promises less than it needs',
  );

export const collectionOption = (): Option =>
  new Option('--collection <name>', 'a named collection, in place of the default one');
