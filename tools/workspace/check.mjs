// Fails when a part imports another part, or a generated file is out of date.
import { relative } from 'node:path';
import { findViolations } from './boundaries.mjs';
import { listStaleFiles } from './generated.mjs';
import { listPackages, workspaceRoot } from './packages.mjs';

const problems = [
  ...findViolations(workspaceRoot),
  ...listStaleFiles().map(({ path }) => `${relative(workspaceRoot, path)} is stale: run pnpm sync`),
];
for (const problem of problems) console.error(problem);
console.log(`${listPackages().length} packages checked, ${problems.length} problems`);
process.exitCode = problems.length > 0 ? 1 : 0;
