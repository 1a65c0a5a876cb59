// Installs the workspace and runs one of its tools, on a machine that has only Node and npm.
// Usage: node tools/pnpm.mjs [--stdout] TOOL [ARGUMENT...]
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = new URL('..', import.meta.url);
const { packageManager } = JSON.parse(readFileSync(new URL('package.json', root), 'utf8'));

function pnpm(args, output) {
  const { status } = spawnSync('npx', ['--yes', packageManager, ...args], {
    cwd: fileURLToPath(root),
    stdio: ['ignore', output, 'inherit'],
    shell: process.platform === 'win32',
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: '1' },
  });
  if (status !== 0) process.exit(status ?? 1);
}

// Set-up talks on standard error, so that `npm start -- ... --json` can be piped.
const args = process.argv.slice(2);
const toStdout = args[0] === '--stdout';
pnpm(
  ['install', '--frozen-lockfile', '--ignore-scripts', '--config.confirmModulesPurge=false'],
  process.stderr,
);
pnpm(['exec', ...args.slice(toStdout ? 1 : 0)], toStdout ? process.stdout : process.stderr);
