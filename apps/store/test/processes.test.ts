import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { MIB, Random } from '@floatgate/core';
import { check, open } from '@floatgate/store';
import { effort, errorCodeOf } from '@floatgate/testkit';
import { build } from 'tsup';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { scratchPath } from './scratch.js';

const outDir = mkdtempSync(join(tmpdir(), 'floatgate-child-'));
const child = join(outDir, 'child.mjs');

beforeAll(() =>
  build({
    entry: { child: fileURLToPath(new URL('child.ts', import.meta.url)) },
    outDir,
    outExtension: () => ({ js: '.mjs' }),
    format: 'esm',
    noExternal: [/^@floatgate/],
    config: false,
    silent: true,
    esbuildOptions: (options) => Object.assign(options, { conditions: ['@floatgate/source'] }),
  }),
);
afterAll(() => rmSync(outDir, { recursive: true }));

/** Resolves just before the child opens the store. */
async function startWriter(path) {
  const writer = spawn(process.execPath, [child, 'write', path], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(writer, 'close');
  let output = '';
  writer.stdout.on('data', (chunk) => {
    output += chunk;
  });
  await once(writer.stdout, 'data');
  return {
    acknowledged: () => Number(output.split('\n').at(-2)) || 0,
    async kill() {
      writer.kill('SIGKILL');
      expect((await closed)[1]).toBe('SIGKILL');
    },
  };
}

/** Checks that the store holds exactly the state after some commit, and returns which. */
function commitHeldBy(db) {
  const count = db.get('count') ?? 0;
  const slots = [...db.range({ prefix: 'slot' })]
    .map(([, [written]]) => written)
    .sort((left, right) => right - left);
  expect(slots).toEqual(Array.from({ length: Math.min(count, 300) }, (_, back) => count - back));
  return count;
}

test('after kill -9, in creation and compaction too, it reopens with every acknowledged commit', async () => {
  const random = new Random(1);
  let path = '';
  let held = 0;
  for (let round = 0; round < effort(12, 150); round++) {
    const isNew = round % 6 < 3;
    if (isNew) [path, held] = [scratchPath(), 0];
    const writer = await startWriter(path);
    await setTimeout(random.below(isNew ? 25 : 250));
    await writer.kill();
    const acknowledged = Math.max(held, writer.acknowledged());
    using db = open(path);
    held = commitHeldBy(db);
    expect([acknowledged, acknowledged + 1]).toContain(held);
    db.close();
    expect([check(path).problems, readdirSync(dirname(path))]).toEqual([[], ['test.db']]);
  }
});

test('while another process writes, a writer is refused and a backup is one committed state', async () => {
  const path = scratchPath();
  const writer = await startWriter(path);
  try {
    while (writer.acknowledged() < 100) await setTimeout(10);
    expect(errorCodeOf(() => open(path))).toBe('LOCKED');
    for (let round = 0; round < effort(8, 100); round++) {
      const acknowledged = writer.acknowledged();
      using reader = open(path, { readOnly: true });
      await setTimeout(round % 4 === 0 ? 50 : 0);
      reader.backup(`${path}.copy`);
      using copy = open(`${path}.copy`);
      expect(commitHeldBy(copy)).toBeGreaterThanOrEqual(acknowledged);
      expect(check(path).problems).toEqual([]);
    }
  } finally {
    await writer.kill();
  }
});

test('process.exit flushes the sync window and leaves no lock', () => {
  const path = scratchPath();
  execFileSync(process.execPath, [child, 'exit', path]);
  expect([check(path).records, readdirSync(dirname(path))]).toEqual([1, ['test.db']]);
});

test('values several times the heap are stored and read back', () => {
  const [heapMib, totalBytes] = effort([24, 48 * MIB], [128, 600 * MIB]);
  const output = execFileSync(process.execPath, [
    `--max-old-space-size=${heapMib}`,
    child,
    'large',
    scratchPath(),
    String(totalBytes),
  ]);
  expect(Number(output)).toBeGreaterThanOrEqual(totalBytes);
});
