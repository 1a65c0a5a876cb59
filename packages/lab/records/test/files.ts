import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

/** Returns a function that saves content in a folder which goes away after the file's tests. */
export function scratchFiles() {
  const folder = mkdtempSync(join(tmpdir(), 'floatgate-records-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  let count = 0;
  return (content: string | Uint8Array, extension = 'txt') => {
    const path = join(folder, `${count++}.${extension}`);
    writeFileSync(path, content);
    return path;
  };
}

export const utf16 = (text: string) => Buffer.from(text, 'utf16le');
