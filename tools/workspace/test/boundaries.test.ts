import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { findViolations } from '../boundaries.mjs';

function violationsWhenTreeImports(specifier) {
  const root = mkdtempSync(join(tmpdir(), 'floatgate-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const path of ['kernel/core', 'kits/pool', 'recovery/wal', 'trees/tree']) {
    const folder = join(root, 'packages', path);
    const manifest = { name: `@floatgate/${basename(path)}`, dependencies: { [specifier]: '*' } };
    mkdirSync(join(folder, 'src'), { recursive: true });
    writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
  }
  writeFileSync(join(root, 'packages/trees/tree/src/index.ts'), `import '${specifier}';`);
  return findViolations(root);
}

test.each(['@floatgate/core', '@floatgate/pool', './node.js'])('a part may import %s', (name) => {
  expect(violationsWhenTreeImports(name)).toEqual([]);
});

test.each([
  ['@floatgate/wal', 'only core and kits'],
  ['../../../recovery/wal/src/index.js', 'inside its package'],
  ['node:fs', 'portable'],
])('a part may not import %s', (name, reason) => {
  expect(violationsWhenTreeImports(name)).toEqual([expect.stringContaining(reason)]);
});
