import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { syncFolder } from './open-file.js';
import { explain } from './system-errors.js';

/**
 * Creates or replaces a file so that a crash leaves the old state or the new. `fill` writes a draft
 * beside it, which is then synced and renamed. Hold the file's lock: the draft's name is fixed, so
 * that the next call clears away what a crash left.
 * @param mode The new file's permissions. Default: those of any new file.
 */
export function replaceFile(
  path: string,
  mode: number | undefined,
  fill: (draftPath: string) => void,
): void {
  const draftPath = `${path}.floatgate-draft`;
  try {
    fs.rmSync(draftPath, { force: true });
    const fd = fs.openSync(draftPath, 'wx', mode === undefined ? undefined : mode | 0o600);
    try {
      fill(draftPath);
      fs.fsyncSync(fd);
    } finally {
      fs.closeSync(fd);
    }
    fs.renameSync(draftPath, path);
    syncFolder(fs, dirname(path));
  } catch (error) {
    fs.rmSync(draftPath, { force: true });
    throw explain(error, 'write', path);
  }
}
