// Rewrites the generated files: package manifests and the catalogue's indexes.
import { writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { listStaleFiles } from './generated.mjs';
import { workspaceRoot } from './packages.mjs';

for (const { path, text } of listStaleFiles()) {
  writeFileSync(path, text);
  console.log(`wrote ${relative(workspaceRoot, path)}`);
}
