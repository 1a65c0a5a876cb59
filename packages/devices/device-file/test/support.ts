import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'tsup';
import { afterAll } from 'vitest';

/** Returns a function that names a file in a new, empty folder. All are removed at the end. */
export function scratchPaths() {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'floatgate-test-')));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  return (name = 'data') => join(mkdtempSync(join(root, 'case-')), name);
}

/** Bundles the package for child processes and threads, which also shows that it can be bundled. */
export async function bundleInto(outDir) {
  await build({
    entry: { bundle: fileURLToPath(new URL('../src/index.ts', import.meta.url)) },
    outDir,
    outExtension: () => ({ js: '.cjs' }),
    format: 'cjs',
    target: 'es2022',
    noExternal: [/./],
    minify: true,
    config: false,
    silent: true,
    esbuildOptions(options) {
      options.conditions = ['@floatgate/source'];
    },
  });
  return join(outDir, 'bundle.cjs');
}
