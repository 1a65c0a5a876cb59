import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { runCli } from '../src/cli.js';
import { Terminal } from '../src/terminal.js';

/** Runs a command line in this process. Its clock stands still, so it shows no progress. */
export async function floatgate(...args: string[]) {
  let stdout = '';
  let stderr = '';
  const terminal = new Terminal({
    out: (text) => {
      stdout += text;
    },
    err: (text) => {
      stderr += text;
    },
    isInteractive: false,
    nowMs: () => 0,
  });
  const code = await runCli(args, terminal);
  return { code, stdout, stderr, json: () => JSON.parse(stdout) };
}

/** A folder that goes away after the file's tests. `path` names a file in it, and `save` makes one. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'floatgate-cli-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const path = (name: string) => join(folder, name);
  const save = (name: string, content: string | Uint8Array) => {
    writeFileSync(path(name), content);
    return path(name);
  };
  return { folder, path, save };
}
