import type { Transfer } from '@floatgate/core';
import type { FileSystem } from './file-system.js';

/** Requests that touch end to end, so that one system call serves them all. */
export interface Run {
  readonly offsetBytes: number;
  lengthBytes: number;
  readonly buffers: Uint8Array[];
}

/** The most buffers that one vectored call takes (IOV_MAX). */
const MAX_BUFFERS = 1024;
/** Node takes a length as a signed 32-bit integer. */
const MAX_CALL_BYTES = 2 ** 30;

/** Sorts a batch by offset, and joins its adjacent requests. */
export function coalesce(transfers: readonly Transfer[]): Run[] {
  const runs: Run[] = [];
  let run: Run | undefined;
  for (const { offsetBytes, data } of transfers.toSorted((a, b) => a.offsetBytes - b.offsetBytes)) {
    if (data.length === 0) continue;
    if (run && offsetBytes === run.offsetBytes + run.lengthBytes && hasRoom(run, data)) {
      run.buffers.push(data);
      run.lengthBytes += data.length;
    } else {
      run = { offsetBytes, lengthBytes: data.length, buffers: [data] };
      runs.push(run);
    }
  }
  return runs;
}

function hasRoom(run: Run, data: Uint8Array): boolean {
  return run.buffers.length < MAX_BUFFERS && run.lengthBytes + data.length <= MAX_CALL_BYTES;
}

/** Moves whole runs through one descriptor, however few bytes each system call takes. */
export class RunMover {
  private readonly fs: FileSystem;
  private readonly fd: number;

  constructor(fs: FileSystem, fd: number) {
    this.fs = fs;
    this.fd = fd;
  }

  read({ offsetBytes, buffers }: Run): void {
    const reached =
      offsetBytes + (buffers.length > 1 ? this.fs.readvSync(this.fd, buffers, offsetBytes) : 0);
    for (const data of buffers) {
      this.readRest(offsetBytes, data, Math.max(0, reached - offsetBytes));
      offsetBytes += data.length;
    }
  }

  write({ offsetBytes, buffers }: Run): void {
    const reached =
      offsetBytes + (buffers.length > 1 ? this.fs.writevSync(this.fd, buffers, offsetBytes) : 0);
    for (const data of buffers) {
      this.writeRest(offsetBytes, data, Math.max(0, reached - offsetBytes));
      offsetBytes += data.length;
    }
  }

  /** Only a read of no bytes means the end of the file. What lies beyond it reads as zeros. */
  readRest(offsetBytes: number, data: Uint8Array, doneBytes: number): void {
    while (doneBytes < data.length) {
      const wanted = Math.min(data.length - doneBytes, MAX_CALL_BYTES);
      const moved = this.fs.readSync(this.fd, data, doneBytes, wanted, offsetBytes + doneBytes);
      if (moved === 0) {
        data.fill(0, doneBytes);
        return;
      }
      doneBytes += moved;
    }
  }

  private writeRest(offsetBytes: number, data: Uint8Array, doneBytes: number): void {
    while (doneBytes < data.length) {
      const wanted = Math.min(data.length - doneBytes, MAX_CALL_BYTES);
      const moved = this.fs.writeSync(this.fd, data, doneBytes, wanted, offsetBytes + doneBytes);
      if (moved === 0) throw new Error('the system accepted no bytes');
      doneBytes += moved;
    }
  }
}
