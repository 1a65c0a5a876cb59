import { spawnSync } from 'node:child_process';
import { closeSync, constants, lstatSync, openSync, renameSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';

// Containers that share a folder cannot see each other's processes. They can see whether a Unix
// socket in that folder still has a listener, and the kernel ends that when its owner dies.

/**
 * Makes `name` a listening socket, and returns the function that stops it. Returns nothing where
 * the system or the file system has no such sockets.
 */
export function raiseBeacon(
  folder: string,
  name: string,
  draftName: string,
): (() => void) | undefined {
  if (process.platform !== 'linux') return undefined;
  const folderFd = openSync(folder, constants.O_RDONLY);
  const server = createServer((socket) => socket.destroy()).on('error', () => {});
  const stop = (): void => {
    server.close();
    closeSync(folderFd);
  };
  try {
    // An address holds about 100 bytes, so it reaches the folder through its descriptor.
    server.listen({ path: `/proc/self/fd/${folderFd}/${draftName}`, exclusive: true }).unref();
    // It takes its name only once it listens, so that it is never mistaken for a dead one.
    if (server.listening) {
      renameSync(join(folder, draftName), join(folder, name));
      return stop;
    }
  } catch (error) {
    stop();
    throw error;
  }
  stop();
  return undefined;
}

const REFUSED_STATUS = 42;
const PROBE_SOURCE = `require('node:net').connect({ path: process.argv[1] })
  .on('connect', () => process.exit(0))
  .on('error', (error) => process.exit(error.code === 'ECONNREFUSED' ? ${REFUSED_STATUS} : 0));`;

/** True only when that is certain. Node cannot connect synchronously, so a child process does. */
export function isBeaconDead(folder: string, name: string): boolean {
  if (!lstatSync(join(folder, name), { throwIfNoEntry: false })?.isSocket()) return false;
  const { status } = spawnSync(process.execPath, ['-e', PROBE_SOURCE, name], {
    cwd: folder,
    env: { ...process.env, NODE_OPTIONS: '', ELECTRON_RUN_AS_NODE: '1' },
    stdio: 'ignore',
    timeout: 30_000,
  });
  return status === REFUSED_STATUS;
}
