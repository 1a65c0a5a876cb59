// The entry point of a contender's process: runs it once, and saves what it measured.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { InstalledPeer } from './peers.js';
import type { Settings, Suite } from './suite.js';

export interface Assignment {
  readonly suitePath: string;
  readonly settings: Settings;
  readonly contender: string;
  readonly peers: readonly InstalledPeer[];
  readonly folder: string;
  readonly resultPath: string;
}

const assignment: Assignment = JSON.parse(process.argv[2]);

/** Imports from a module inside the peer's folder, so that Node resolves it as for any user. */
async function importPeer<Module>(specifier: string): Promise<Module> {
  const peer = assignment.peers.find(({ name }) => `${specifier}/`.startsWith(`${name}/`));
  if (!peer) throw new Error(`${specifier} is not among the contender's packages.`);
  return (await import(pathToFileURL(join(peer.folder, 'load.mjs')).href)).load(specifier);
}

const { suite }: { suite: Suite } = await import(pathToFileURL(assignment.suitePath).href);
const contender = suite
  .contenders(assignment.settings)
  .find(({ name }) => name === assignment.contender);
if (!contender) throw new Error(`The suite has no contender ${assignment.contender}.`);
const measurements = await contender.run({ folder: assignment.folder, importPeer });
writeFileSync(assignment.resultPath, JSON.stringify(measurements));
