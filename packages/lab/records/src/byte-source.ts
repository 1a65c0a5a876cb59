import { randomUUID } from 'node:crypto';
import { closeSync, fstatSync, openSync, unlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FloatgateError, isFloatgateError, KIB } from '@floatgate/core';
import { readFully, writeFully } from './descriptors.js';
import { systemError } from './errors.js';

const CHUNK_BYTES = 64 * KIB;
const STANDARD_INPUT = 0;

/** A file or a pipe, as chunks of bytes. Every chunk but the last is full. */
export class ByteSource {
  /** Known once reading has begun. */
  isPipe = false;
  /** By every pass so far. */
  bytesRead = 0;
  private pipe: number | undefined;
  private spool: number | undefined;
  private spooledBytes = 0;
  private isClosed = false;

  /** @param spoolsPipe Copy what a pipe gives to a temporary file, to read it again from there. */
  constructor(
    readonly path: string,
    private readonly spoolsPipe = false,
  ) {}

  /** One pass from the start. */
  *chunks(): Generator<Buffer, void> {
    if (this.isClosed) throw new FloatgateError('CLOSED', `The reader of ${this.path} is closed.`);
    try {
      for (const chunk of this.isPipe ? this.replayPipe() : this.open()) {
        this.bytesRead += chunk.length;
        yield chunk;
      }
    } catch (error) {
      throw isFloatgateError(error) ? error : systemError('read', this.path, error);
    }
  }

  close(): void {
    this.isClosed = true;
    this.closePipe();
    if (this.spool !== undefined) closeSync(this.spool);
    this.spool = undefined;
  }

  private *open(): Generator<Buffer, void> {
    // /dev/stdin cannot be opened when it is a socket, as it is under Node's own spawn().
    const isStandardInput = this.path === '-' || this.path === '/dev/stdin';
    const descriptor = isStandardInput ? STANDARD_INPUT : openSync(this.path, 'r');
    if (isStandardInput || !fstatSync(descriptor).isFile()) {
      this.isPipe = true;
      this.pipe = descriptor;
      if (this.spoolsPipe) this.spool = openNamelessFile();
      yield* this.readPipe();
      return;
    }
    try {
      for (let position = 0; ; position += CHUNK_BYTES) {
        const chunk = readFully(descriptor, CHUNK_BYTES, position);
        if (chunk.length > 0) yield chunk;
        if (chunk.length < CHUNK_BYTES) return;
      }
    } finally {
      closeSync(descriptor);
    }
  }

  private replayPipe(): Generator<Buffer, void> {
    if (this.spool !== undefined) return this.readPipe();
    throw new FloatgateError(
      'UNSUPPORTED',
      `${this.path} is a pipe, which can be read only once. Save it to a file first.`,
    );
  }

  private *readPipe(): Generator<Buffer, void> {
    for (let position = 0; ; position += CHUNK_BYTES) {
      const chunk =
        this.spool !== undefined && position < this.spooledBytes
          ? readFully(this.spool, CHUNK_BYTES, position)
          : this.takeFromPipe();
      if (chunk.length > 0) yield chunk;
      if (chunk.length < CHUNK_BYTES) return;
    }
  }

  private takeFromPipe(): Buffer {
    if (this.pipe === undefined) return Buffer.alloc(0);
    const chunk = readFully(this.pipe, CHUNK_BYTES);
    if (chunk.length < CHUNK_BYTES) this.closePipe();
    if (this.spool === undefined) return chunk;
    try {
      writeFully(this.spool, chunk);
    } catch (error) {
      throw systemError('write', `a copy of ${this.path} in ${tmpdir()}`, error);
    }
    this.spooledBytes += chunk.length;
    return chunk;
  }

  private closePipe(): void {
    if (this.pipe !== undefined && this.pipe !== STANDARD_INPUT) closeSync(this.pipe);
    this.pipe = undefined;
  }
}

/** Without a name, the file goes away with its descriptor however the process ends. */
function openNamelessFile(): number {
  const path = join(tmpdir(), `floatgate-${randomUUID()}`);
  try {
    const descriptor = openSync(path, 'wx+', 0o600);
    unlinkSync(path);
    return descriptor;
  } catch (error) {
    throw systemError('write', `a temporary file in ${tmpdir()}`, error);
  }
}
