import { type ChildProcess, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { FloatgateError } from '@floatgate/core';
import { systemError, writeFully } from '@floatgate/records';

const STANDARD_INPUT = 0;
const STANDARD_OUTPUT = 1;

/** Waits for its input to close, which happens however this process ends, and removes the draft. */
const SWEEPER = `process.stdin.on('close', () => require('node:fs').rmSync(process.argv[1], { force: true })).resume()`;

export const isStandardInput = (path: string): boolean => path === '-' || path === '/dev/stdin';
export const isStandardOutput = (path: string): boolean => path === '-' || path === '/dev/stdout';

export interface Sink {
  write(bytes: Uint8Array): void;
  /** Takes the last bytes, and makes the whole visible. */
  finish(bytes: Uint8Array): void;
  /** Drops whatever is not finished. */
  close(): void;
}

/** Fails now, and not after the join, if `path` is an input or cannot be written. */
export function openOutput(
  path: string,
  inputs: readonly string[],
  print?: (bytes: Uint8Array) => void,
): Sink {
  return attempt(path, () => {
    const status = isStandardOutput(path)
      ? fs.fstatSync(STANDARD_OUTPUT)
      : fs.statSync(path, { throwIfNoEntry: false });
    if (status?.isFile()) for (const input of inputs) refuseSameFile(path, status, input);
    if (isStandardOutput(path) && print) return { write: print, finish: print, close: () => {} };
    if (isStandardOutput(path)) return streamSink(path, STANDARD_OUTPUT);
    // A device or a pipe cannot be replaced, and a folder fails to open.
    if (status && !status.isFile()) return streamSink(path, fs.openSync(path, 'w'));
    const target = status ? fs.realpathSync(path) : path;
    if (status) fs.accessSync(target, fs.constants.W_OK);
    fs.accessSync(dirname(target), fs.constants.W_OK);
    return new Draft(target, status?.mode);
  });
}

function refuseSameFile(path: string, output: fs.Stats, input: string): void {
  const status = isStandardInput(input)
    ? fs.fstatSync(STANDARD_INPUT)
    : fs.statSync(input, { throwIfNoEntry: false });
  if (status?.ino !== output.ino || status.dev !== output.dev) return;
  throw new FloatgateError(
    'INVALID_ARGUMENT',
    `The output ${path} is the same file as the input ${input}. Choose another name.`,
  );
}

function attempt<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof FloatgateError ? error : systemError('write', path, error);
  }
}

function streamSink(path: string, descriptor: number): Sink {
  const write = (bytes: Uint8Array): void => attempt(path, () => writeFully(descriptor, bytes));
  return {
    write,
    finish: write,
    close: () => descriptor === STANDARD_OUTPUT || fs.closeSync(descriptor),
  };
}

/** A file that is written under another name, and renamed once it is whole and durable. */
class Draft implements Sink {
  private readonly path: string;
  private descriptor: number | undefined;
  private sweeper: ChildProcess | undefined;

  constructor(
    private readonly target: string,
    private readonly mode: number | undefined,
  ) {
    this.path = join(
      dirname(target),
      `.${basename(target).slice(0, 50)}.${randomBytes(4).toString('hex')}.draft`,
    );
  }

  write(bytes: Uint8Array): void {
    // A join never returns to the event loop, so a signal handler here would only stop Ctrl-C from
    // working. Another process can clean up, and after a crash too.
    this.sweeper ??= spawn(process.execPath, ['-e', SWEEPER, '--', this.path], {
      stdio: ['pipe', 'ignore', 'inherit'],
      detached: true,
      windowsHide: true,
      env: { ...process.env, NODE_OPTIONS: '' },
    }).on('error', () => {});
    this.append(bytes);
  }

  finish(bytes: Uint8Array): void {
    const descriptor = this.append(bytes);
    attempt(this.target, () => {
      if (this.mode !== undefined) fs.fchmodSync(descriptor, this.mode);
      fs.fsyncSync(descriptor);
      fs.renameSync(this.path, this.target);
    });
  }

  close(): void {
    if (this.descriptor !== undefined) fs.closeSync(this.descriptor);
    fs.rmSync(this.path, { force: true });
    this.sweeper?.kill();
  }

  private append(bytes: Uint8Array): number {
    return attempt(this.target, () => {
      this.descriptor ??= fs.openSync(this.path, 'wx', this.mode);
      writeFully(this.descriptor, bytes);
      return this.descriptor;
    });
  }
}
