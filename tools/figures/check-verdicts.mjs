// Reruns every claim with the bundled command, and fails if a verdict is not the one in docs/results.md.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { workspaceRoot } from '../workspace/packages.mjs';

/** Each row of the table as "system: claim: verdict". Figures are left out: only a verdict is a promise. */
function verdictsIn(page) {
  const rows = page.split('\n').filter((line) => /^\| +\d+ \|/.test(line));
  return rows.map((line) => {
    const [, , system, claim, , , verdict] = line.split(/(?<!\\)\|/).map((cell) => cell.trim());
    return `${system.replace(/\[(.*)\].*/, '$1')}: ${claim}: ${verdict}`;
  });
}

const recorded = verdictsIn(readFileSync(join(workspaceRoot, 'docs/results.md'), 'utf8'));
const command = [join(workspaceRoot, 'dist/floatgate.js'), 'reproduce', '--markdown'];
const measured = verdictsIn(
  execFileSync(process.execPath, command, {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  }),
);
const changes = [
  ...recorded.filter((line) => !measured.includes(line)).map((line) => `was  ${line}`),
  ...measured.filter((line) => !recorded.includes(line)).map((line) => `now  ${line}`),
];
if (changes.length > 0 || measured.length === 0) {
  console.error(
    `${changes.join('\n')}\nIf this is meant, run: floatgate reproduce --markdown > docs/results.md`,
  );
  process.exit(1);
}
console.log(`All ${measured.length} verdicts are as recorded.`);
