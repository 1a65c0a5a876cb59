import { constants, realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { FloatgateError } from '@floatgate/core';
import type { FileSystem } from './file-system.js';
import { explain, requirePath, systemCodeOf } from './system-errors.js';

export interface OpenMode {
  readonly readOnly: boolean;
  readonly create: boolean;
  readonly direct: boolean;
}

export interface OpenFile {
  readonly path: string;
  readonly fd: number;
  /** A second descriptor of the same file, which bypasses the page cache. */
  readonly directFd: number | undefined;
  readonly sizeBytes: number;
}

export function openFile(fs: FileSystem, path: string, mode: OpenMode): OpenFile {
  requirePath(path);
  const access = mode.readOnly ? constants.O_RDONLY : constants.O_RDWR;
  const creation = mode.create && !mode.readOnly ? constants.O_CREAT : 0;
  let fd: number | undefined;
  try {
    // O_NONBLOCK means nothing to a file, but without it a named pipe would hang the call.
    fd = fs.openSync(path, access | creation | (constants.O_NONBLOCK ?? 0));
    const stats = fs.fstatSync(fd);
    if (!stats.isFile()) {
      throw new FloatgateError(
        'INVALID_ARGUMENT',
        `Cannot open ${path}: it is a folder or a special file. Give the path of an ordinary file.`,
      );
    }
    // Any empty file, not only one made just now: its maker may have died before this step.
    if (stats.size === 0 && !mode.readOnly) syncFolder(fs, dirname(realpathSync.native(path)));
    const directFd = mode.direct ? openDirect(fs, path, access) : undefined;
    return { path, fd, directFd, sizeBytes: stats.size };
  } catch (error) {
    if (fd !== undefined) fs.closeSync(fd);
    throw explain(error, mode.readOnly ? 'read' : 'write', path);
  }
}

/** A file's name is part of its folder, and a sync of the file need not make it durable. */
export function syncFolder(fs: FileSystem, folder: string): void {
  if (process.platform === 'win32') return;
  const fd = fs.openSync(folder, constants.O_RDONLY);
  try {
    fs.fsyncSync(fd);
  } catch (error) {
    // These say that the file system has no such operation, not that it failed.
    if (!['EINVAL', 'ENOTSUP'].includes(systemCodeOf(error))) throw error;
  } finally {
    fs.closeSync(fd);
  }
}

function openDirect(fs: FileSystem, path: string, access: number): number {
  try {
    if (constants.O_DIRECT !== undefined) return fs.openSync(path, access | constants.O_DIRECT);
  } catch (error) {
    if (systemCodeOf(error) !== 'EINVAL') throw error;
  }
  throw new FloatgateError(
    'UNSUPPORTED',
    `Cannot open ${path} for direct I/O, which this file system lacks. Leave out \`direct\`.`,
  );
}
