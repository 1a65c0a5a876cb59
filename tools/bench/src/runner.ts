import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'tsup';
import type { Assignment } from './child.js';
import { type InstalledPeer, installPeer } from './peers.js';
import type { ContenderResult } from './report.js';
import type { Contender, Measurements, Settings } from './suite.js';

export const CACHE_FOLDER = fileURLToPath(new URL('../../../.cache/bench', import.meta.url));

export interface Plan {
  readonly suiteSource: string;
  readonly settings: Settings;
  readonly contenders: readonly Contender[];
  readonly runs: number;
  /** On the disk under test. */
  readonly dataFolder: string;
  /** Where to save CPU profiles, if anywhere. */
  readonly profileFolder?: string;
}

/** Runs each contender once a round, so that drift in the machine falls on all of them alike. */
export async function runPlan(plan: Plan): Promise<ContenderResult[]> {
  const entrants = plan.contenders.map(({ name, role, packages = [] }) => ({
    name,
    role,
    peers: packages.map((specifier) => installPeer(join(CACHE_FOLDER, 'peers'), specifier)),
    runs: [] as Measurements[],
  }));
  mkdirSync(CACHE_FOLDER, { recursive: true });
  mkdirSync(plan.dataFolder, { recursive: true });
  const buildFolder = mkdtempSync(join(CACHE_FOLDER, 'build-'));
  try {
    await bundle(plan.suiteSource, buildFolder);
    for (let round = 0; round < plan.runs; round++) {
      for (let turn = 0; turn < entrants.length; turn++) {
        const { name, peers, runs } = entrants[(round + turn) % entrants.length];
        console.error(`Run ${round + 1} of ${plan.runs}: ${name}`);
        runs.push(runOnce(plan, buildFolder, name, peers));
      }
    }
  } finally {
    rmSync(buildFolder, { recursive: true, force: true });
  }
  return entrants.map(({ peers, ...entrant }) => ({
    ...entrant,
    packages: peers.map(({ name, version }) => `${name}@${version}`),
  }));
}

/** Splitting keeps what one contender imports dynamically out of every other's memory. */
function bundle(suiteSource: string, outDir: string): Promise<void> {
  return build({
    entry: { child: fileURLToPath(new URL('child.ts', import.meta.url)), suite: suiteSource },
    outDir,
    outExtension: () => ({ js: '.mjs' }),
    format: 'esm',
    target: 'es2022',
    splitting: true,
    noExternal: [/./],
    removeNodeProtocol: false,
    config: false,
    silent: true,
    // Bundled CommonJS libraries still call require() for Node's own modules.
    banner: {
      js: "import { createRequire as createBundleRequire } from 'node:module'; const require = createBundleRequire(import.meta.url);",
    },
    esbuildOptions(options) {
      options.conditions = ['@floatgate/source'];
    },
  });
}

function runOnce(
  { settings, dataFolder, profileFolder }: Plan,
  buildFolder: string,
  contender: string,
  peers: readonly InstalledPeer[],
): Measurements {
  const folder = mkdtempSync(join(dataFolder, 'run-'));
  const suitePath = join(buildFolder, 'suite.mjs');
  const resultPath = join(buildFolder, 'result.json');
  const assignment: Assignment = { suitePath, settings, contender, peers, folder, resultPath };
  const profileName = `${contender.replace(/\W/g, '-')}.cpuprofile`;
  const flags = profileFolder
    ? ['--cpu-prof', `--cpu-prof-dir=${profileFolder}`, `--cpu-prof-name=${profileName}`]
    : [];
  try {
    rmSync(resultPath, { force: true });
    const args = [...flags, join(buildFolder, 'child.mjs'), JSON.stringify(assignment)];
    const { status, signal } = spawnSync(process.execPath, args, { stdio: ['ignore', 2, 2] });
    if (status !== 0) throw new Error(`${contender} failed (${signal ?? `status ${status}`}).`);
    return JSON.parse(readFileSync(resultPath, 'utf8'));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
