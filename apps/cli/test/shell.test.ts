import { FloatgateError } from '@floatgate/core';
import { describe, expect, it } from 'vitest';
import { parseSize, wholeNumber } from '../src/arguments.js';
import { runCli } from '../src/cli.js';
import { formatBytes, formatDuration } from '../src/format.js';
import { formatTable, numberColumn, textColumn } from '../src/table.js';
import { Terminal } from '../src/terminal.js';
import { floatgate } from './floatgate.js';

describe('the command line', () => {
  it('prints help and its version', async () => {
    expect(await floatgate('--help')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('reproduce'),
    });
    expect((await floatgate('--version')).stdout).toMatch(/^\d+\.\d+\.\d+/);
  });

  it.each([
    [['reprodce'], /Did you mean reproduce/],
    [['reproduce', '--fast'], /unknown option/],
    [['reproduce', '\x1b[2J'], /no system "\\u001b\[2j"/],
  ])('exits 2 without a stack trace for %j', async (args, message) => {
    const { code, stdout, stderr } = await floatgate(...args);
    expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  it.each([
    ['EPIPE', 0, 0],
    ['ENOSPC', 1, 1],
  ])('ends on %s from its output', async (code, exitCode, complaints) => {
    const cause = Object.assign(new Error(code), { code, syscall: 'write' });
    const errors: string[] = [];
    const terminal = new Terminal({
      out() {
        throw new FloatgateError('IO_FAILED', 'Cannot write.', { cause });
      },
      err: (text) => errors.push(text),
      isInteractive: false,
      nowMs: () => 0,
    });
    expect([await runCli(['--help'], terminal), errors.length]).toEqual([exitCode, complaints]);
  });

  it('shows progress only now and then, and erases it before a result', () => {
    let nowMs = 0;
    let screen = '';
    const write = (text) => {
      screen += text;
    };
    const terminal = new Terminal({
      out: write,
      err: write,
      isInteractive: true,
      nowMs: () => nowMs,
    });
    for (; nowMs < 500; nowMs += 100) terminal.progress(`at ${nowMs}`);
    terminal.print('done');
    expect(screen.split('\r\x1b[K')).toEqual(['', 'at 200', 'at 400', 'done\n']);
  });
});

it('parses sizes and counts', () => {
  expect(['4096', '64k', '8MB', '1.5 GiB'].map(parseSize)).toEqual([
    4096,
    65536,
    8 * 2 ** 20,
    1.5 * 2 ** 30,
  ]);
  for (const text of ['', '0', '-1', '8XB', '1,5MB', '99999999TB'])
    expect(() => parseSize(text)).toThrow(/size/);
  expect(wholeNumber(1)('10,000')).toBe(10_000);
  for (const text of ['', '0', '1.5', '1,5', '0x10'])
    expect(() => wholeNumber(1)(text)).toThrow(/whole/);
});

it('aligns a table, escapes controls and drops empty columns', () => {
  const rows = [
    { name: '日本', bytes: 1536 },
    { name: 'a\n\x1b', bytes: undefined },
  ];
  const table = formatTable(rows, [
    textColumn('Name', ({ name }) => name),
    numberColumn('Time', () => undefined, formatDuration),
    numberColumn('Size', ({ bytes }) => bytes, formatBytes),
  ]);
  expect(table.split('\n')).toEqual([
    'Name           Size',
    '---------  --------',
    '日本       1.50 KiB',
    'a\\n\\u001b         -',
  ]);
});
