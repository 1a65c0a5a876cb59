import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export interface InstalledPeer {
  readonly name: string;
  readonly version: string;
  readonly folder: string;
}

/** Installs a package such as `lmdb@3` into a folder of its own, unless it is there already. */
export function installPeer(peersFolder: string, specifier: string): InstalledPeer {
  const name = specifier.replace(/(?<=.)@.*/, '');
  const folder = join(peersFolder, specifier.replace('/', '+'));
  // Written last, so that an interrupted build is started again.
  const marker = join(folder, 'installed');
  if (!existsSync(marker)) {
    console.error(`Installing ${specifier}, once. A native build can take minutes.`);
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
    const args = ['install', '--no-audit', '--no-fund', '--prefix', '.', specifier];
    const { status } = spawnSync('npm', args, {
      cwd: folder,
      stdio: ['ignore', process.stderr, process.stderr],
      env: { ...localHeaders(), ...process.env },
      shell: process.platform === 'win32',
    });
    if (status !== 0) throw new Error(`Cannot install ${specifier}. Leave it out with --only.`);
    writeFileSync(marker, '');
  }
  writeFileSync(join(folder, 'load.mjs'), 'export const load = (name) => import(name);\n');
  const manifest = readFileSync(join(folder, 'node_modules', name, 'package.json'), 'utf8');
  return { name, version: JSON.parse(manifest).version, folder };
}

/** Lets node-gyp build against the headers that came with Node, instead of downloading them. */
function localHeaders(): Record<string, string> {
  const prefix = dirname(dirname(process.execPath));
  return existsSync(join(prefix, 'include/node/node.h')) ? { npm_config_nodedir: prefix } : {};
}
