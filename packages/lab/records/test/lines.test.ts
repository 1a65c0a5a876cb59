import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { openLines, readLines } from '../src/index.js';
import { scratchFiles, utf16 } from './files.js';

const save = scratchFiles();
const linesOf = (content, options = {}) =>
  [...readLines(save(content), options)].map(({ text }) => text);

describe('readLines', () => {
  // Nine bytes a line with CRLF, so the 64 KiB chunks end at every position within one.
  const lines = Array.from({ length: 70_000 }, (_, at) => `${at % 10}é😀`);
  const text = lines.join('\r\n');

  it.each([
    ['UTF-8', () => text],
    ['CR', () => lines.join('\r')],
    ['a byte-order mark', () => `\uFEFF${text}\n\x1a`],
    ['UTF-16LE', () => utf16(text)],
    ['UTF-16BE', () => utf16(`\uFEFF${text}`).swap16()],
    [
      'gzip in two members',
      () => Buffer.concat([gzipSync(`${lines[0]}\n`), gzipSync(lines.slice(1).join('\n'))]),
    ],
  ])('reads %s across chunk ends', (_, content) => {
    expect(linesOf(content()).join('|') === lines.join('|')).toBe(true);
  });

  it('numbers blank lines too', () => {
    expect([...readLines(save('a\n\nb'))]).toEqual([
      { text: 'a', number: 1 },
      { text: '', number: 2 },
      { text: 'b', number: 3 },
    ]);
  });

  it('falls back to Windows-1252 however late the first sign, and says so', () => {
    const notes: string[] = [];
    const bytes = Buffer.from(`${'plain\n'.repeat(20_000)}\x80 caf\xe9`, 'latin1');
    expect(linesOf(bytes, { onNote: (note) => notes.push(note) }).at(-1)).toBe('€ café');
    expect(notes).toEqual([expect.stringContaining('Windows-1252')]);
    expect(linesOf(Buffer.from([0xe4, 0xe0]), { encoding: 'windows-1251' })).toEqual(['да']);
  });

  it('names what it cannot read', () => {
    const mixed = Buffer.concat([
      Buffer.from(`é\n${'x\r\n'.repeat(40_000)}`),
      Buffer.from([0xe9, 10]),
    ]);
    const gzip = gzipSync(text);
    const flipped = Buffer.from(gzip);
    flipped[gzip.length - 6] ^= 1;
    expect(() => linesOf(mixed)).toThrow(/line 40002: byte 0xe9 is not UTF-8/);
    expect(() => linesOf('some text\nand more\0 of it')).toThrow(/line 2: a zero byte/);
    const latin1 = (escaped: string) => Buffer.from(escaped, 'latin1');
    expect(() => linesOf(latin1('a\n\xe9 caf\xc3\xa9'))).toThrow(/line 2: byte 0xe9/);
    expect(() => linesOf(latin1(`\xe9${'x\n'.repeat(40_000)}\xc3\xa9`))).toThrow(
      /line 40001: this is UTF-8/,
    );
    expect(() => linesOf(gzip.subarray(0, -9))).toThrow(/cut short/);
    expect(() => linesOf(flipped)).toThrow(/damaged gzip/);
    expect(() => linesOf('PK\x03\x04')).toThrow(/workbook/);
    expect(() => linesOf('a\nlong', { maxRecordLength: 3 })).toThrow(/line 2: .* limit of 3/);
    expect(() => linesOf('a', { encoding: 'klingon' })).toThrow(/no encoding/);
    expect(() => [...readLines(`${save('')}.gone`)]).toThrow(/no such file/);
    expect(() => [...readLines('.')]).toThrow(/is a folder/);
  });
});

it('openLines makes several passes, and tells of an assumption once', () => {
  const notes: string[] = [];
  const file = openLines(save(Buffer.from('a\né', 'latin1')), {
    onNote: (note) => notes.push(note),
  });
  expect([...file.lines(), ...file.lines()]).toEqual(['a', 'é', 'a', 'é']);
  expect(notes).toHaveLength(1);
  file.close();
});
