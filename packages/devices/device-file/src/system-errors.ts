import { type ErrorCode, FloatgateError, isFloatgateError } from '@floatgate/core';

export type Action = 'read' | 'write' | 'lock';

const KNOWN: Readonly<Record<string, readonly [ErrorCode, string]>> = {
  ENOSPC: ['DEVICE_FULL', 'the disk is full. Free some space and try again'],
  EDQUOT: ['DEVICE_FULL', 'the disk quota is used up. Free some space and try again'],
  EFBIG: ['DEVICE_FULL', 'the file has reached the largest size allowed here'],
  ENOENT: ['NOT_FOUND', 'it or its folder does not exist. Check the path, or create the folder'],
  ENOTDIR: ['NOT_FOUND', 'a part of its path is not a folder. Check the path'],
  EISDIR: ['INVALID_ARGUMENT', 'it is a folder. Give the path of a file'],
  ELOOP: ['INVALID_ARGUMENT', 'its symbolic links form a loop'],
  ENAMETOOLONG: ['INVALID_ARGUMENT', 'its name is too long. Choose a shorter one'],
  EROFS: ['READ_ONLY', 'its file system is read-only. Open it with readOnly'],
};

/** The operating system's name for an error, such as `ENOENT`, or an empty string. */
export function systemCodeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException | undefined)?.code ?? '';
}

/** Turns an error of the operating system into one with a stable code and a remedy. */
export function explain(error: unknown, action: Action, path: string): FloatgateError {
  if (isFloatgateError(error)) return error;
  const [code, reason] = diagnose(error, action);
  return new FloatgateError(code, `Cannot ${action} ${path}: ${reason}.`, { cause: error });
}

function diagnose(error: unknown, action: Action): readonly [ErrorCode, string] {
  const systemCode = systemCodeOf(error);
  if (systemCode === 'EACCES' || systemCode === 'EPERM') {
    const reason = 'permission is denied. Check the owner and mode of the file and its folder';
    return [action === 'read' ? 'IO_FAILED' : 'READ_ONLY', reason];
  }
  return KNOWN[systemCode] ?? ['IO_FAILED', error instanceof Error ? error.message : String(error)];
}

export function requirePath(path: string): void {
  if (typeof path === 'string' && path !== '' && !path.includes('\0')) return;
  throw new FloatgateError(
    'INVALID_ARGUMENT',
    `A path must be a string that is not empty and has no NUL, but is ${JSON.stringify(path)}.`,
  );
}
