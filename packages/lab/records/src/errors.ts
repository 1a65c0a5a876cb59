import { FloatgateError } from '@floatgate/core';

/** The error for something wrong at one place in a user's file. */
export function inputError(path: string, line: number, problem: string): FloatgateError {
  return new FloatgateError('INVALID_INPUT', `${path}, line ${line}: ${problem}`);
}

/** The error for something wrong with a user's file as a whole. `problem` follows its name. */
export function fileError(path: string, problem: string): FloatgateError {
  return new FloatgateError('INVALID_INPUT', `${path} ${problem}`);
}

/** A user's text, short enough for a message. */
export function excerpt(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}...` : text);
}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
};

export function systemError(verb: 'read' | 'write', path: string, cause: unknown): FloatgateError {
  const { code = '', message } = cause as NodeJS.ErrnoException;
  return new FloatgateError(
    code === 'ENOENT' ? 'NOT_FOUND' : 'IO_FAILED',
    `Cannot ${verb} ${path}: ${CAUSES[code] ?? message}.`,
    { cause },
  );
}
