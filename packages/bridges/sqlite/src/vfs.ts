import { isFloatgateError, Random } from '@floatgate/core';
import type { DeviceFiles, FileKind } from './device-files.js';
import { readInt32, SQLITE, viewOf, type Wasm, writeInt32, writeInt64 } from './wasm.js';

/** A device's files, as one connection sees them. */
export interface Mount {
  readonly storage: DeviceFiles;
  /** What the device threw. C cannot carry an exception, so it waits here for the caller. */
  failure?: unknown;
  /** Whether a PRAGMA that sets `name` is to do nothing. */
  ignoresPragma(name: string, value: string): boolean;
}

interface OpenFile {
  readonly mount: Mount;
  readonly kind: FileKind;
}

const KINDS: Readonly<Record<string, FileKind>> = {
  '': 'database',
  journal: 'journal',
  wal: 'wal',
};
const FCNTL = {
  PRAGMA: 14,
  BEGIN_ATOMIC: 31,
  COMMIT_ATOMIC: 32,
  ROLLBACK_ATOMIC: 33,
  CKPT_DONE: 37,
};
const IOCAP = { POWERSAFE_OVERWRITE: 0x1000, BATCH_ATOMIC: 0x4000 };
const UNIX_EPOCH_JULIAN_MS = 210_866_760_000_000;

/** WebAssembly passes a 64-bit integer as two halves. */
const joined = (low: number, high: number): number => high * 2 ** 32 + (low >>> 0);

/** SQLite's `sqlite3_vfs` and `sqlite3_io_methods`, under the names that wa-sqlite calls. */
export class DeviceVfs {
  readonly name = 'floatgate';
  readonly mxPathname = 512;
  private readonly mounts = new Map<string, Mount>();
  private readonly openFiles = new Map<number, OpenFile>();
  private random: Random | undefined;

  constructor(private readonly wasm: Wasm) {}

  /** Returns the path under which SQLite finds the database. No script can guess another's. */
  mount(mount: Mount): string {
    const path = crypto.randomUUID().replaceAll('-', '');
    this.mounts.set(path, mount);
    return path;
  }

  unmount(path: string): void {
    this.mounts.delete(path);
  }

  /** Restarts SQLite's generator: from `seed`, or else from the system's entropy. */
  reseed(seed: number | undefined): void {
    this.random = seed === undefined ? undefined : new Random(seed);
    this.wasm._sqlite3_randomness(0, 0);
  }

  hasAsyncMethod(): boolean {
    return false;
  }

  xOpen(_vfs: number, path: number, handle: number, flags: number, flagsOut: number): number {
    const found = this.find(path);
    if (!found) return SQLITE.CANTOPEN;
    this.openFiles.set(handle, found);
    if (flagsOut) writeInt32(this.wasm, flagsOut, flags);
    return SQLITE.OK;
  }

  xDelete(_vfs: number, path: number): number {
    return this.guard(this.find(path), (storage, kind) => storage.delete(kind));
  }

  xAccess(_vfs: number, path: number, _flags: number, resultOut: number): number {
    writeInt32(this.wasm, resultOut, 0);
    return this.guard(this.find(path), ({ files }, kind) =>
      writeInt32(this.wasm, resultOut, files[kind].sizeBytes > 0 ? 1 : 0),
    );
  }

  xFullPathname(_vfs: number, path: number, roomBytes: number, pathOut: number): number {
    const { HEAPU8 } = this.wasm;
    const end = HEAPU8.indexOf(0, path) + 1;
    if (end - path > roomBytes) return SQLITE.CANTOPEN;
    HEAPU8.copyWithin(pathOut, path, end);
    return SQLITE.OK;
  }

  xRandomness(_vfs: number, lengthBytes: number, target: number): number {
    const bytes =
      this.random?.bytes(lengthBytes) ?? crypto.getRandomValues(new Uint8Array(lengthBytes));
    viewOf(this.wasm, target, lengthBytes).set(bytes);
    return lengthBytes;
  }

  xCurrentTimeInt64(_vfs: number, timeOut: number): number {
    writeInt64(this.wasm, timeOut, UNIX_EPOCH_JULIAN_MS + Date.now());
    return SQLITE.OK;
  }

  xGetLastError(): number {
    return SQLITE.OK;
  }

  xClose(handle: number): number {
    const file = this.openFiles.get(handle);
    this.openFiles.delete(handle);
    // Under `synchronous = OFF`, nothing else would empty the cache. A journal is deleted instead.
    if (file?.kind === 'journal') return SQLITE.OK;
    return this.guard(file, ({ files }, kind) => files[kind].sync());
  }

  xRead(handle: number, target: number, lengthBytes: number, low: number, high: number): number {
    return this.guard(this.openFiles.get(handle), ({ files }, kind) =>
      files[kind].read(joined(low, high), viewOf(this.wasm, target, lengthBytes)),
    );
  }

  xWrite(handle: number, source: number, lengthBytes: number, low: number, high: number): number {
    return this.guard(this.openFiles.get(handle), (storage, kind) =>
      storage.write(kind, joined(low, high), viewOf(this.wasm, source, lengthBytes)),
    );
  }

  /** A file keeps its space, so only emptying it changes anything. */
  xTruncate(handle: number, low: number, high: number): number {
    if (joined(low, high) > 0) return SQLITE.OK;
    return this.guard(this.openFiles.get(handle), (storage, kind) => storage.delete(kind));
  }

  xSync(handle: number): number {
    return this.guard(this.openFiles.get(handle), ({ files }, kind) => files[kind].sync());
  }

  xFileSize(handle: number, sizeOut: number): number {
    return this.guard(this.openFiles.get(handle), ({ files }, kind) =>
      writeInt64(this.wasm, sizeOut, files[kind].sizeBytes),
    );
  }

  /** A device has one connection, so there is nobody to lock out. */
  xLock(): number {
    return SQLITE.OK;
  }

  xUnlock(): number {
    return SQLITE.OK;
  }

  xCheckReservedLock(_handle: number, resultOut: number): number {
    writeInt32(this.wasm, resultOut, 0);
    return SQLITE.OK;
  }

  xFileControl(handle: number, operation: number, argument: number): number {
    const file = this.openFiles.get(handle);
    switch (operation) {
      case FCNTL.BEGIN_ATOMIC:
        return this.guard(file, (storage) => storage.beginBatch());
      case FCNTL.COMMIT_ATOMIC:
        return this.guard(file, (storage) => (storage.commitBatch() ? SQLITE.OK : SQLITE.IOERR));
      case FCNTL.ROLLBACK_ATOMIC:
        return this.guard(file, (storage) => storage.rollBackBatch());
      case FCNTL.CKPT_DONE:
        if (file) file.mount.storage.counters.checkpoints++;
        return SQLITE.OK;
      case FCNTL.PRAGMA:
        return file && this.ignoresPragma(file.mount, argument) ? SQLITE.OK : SQLITE.NOTFOUND;
      default:
        return SQLITE.NOTFOUND;
    }
  }

  xSectorSize(): number {
    return 512;
  }

  /** A device's sectors are atomic, so a torn write cannot harm bytes that it did not change. */
  xDeviceCharacteristics(handle: number): number {
    const isAtomic = this.openFiles.get(handle)?.mount.storage.atomicDevice !== undefined;
    return IOCAP.POWERSAFE_OVERWRITE | (isAtomic ? IOCAP.BATCH_ATOMIC : 0);
  }

  /** @param words An array of three C strings: a result, the name, and the value or null. */
  private ignoresPragma(mount: Mount, words: number): boolean {
    const [name, value] = [4, 8].map((at) =>
      this.wasm.UTF8ToString(readInt32(this.wasm, words + at)),
    );
    return value !== '' && mount.ignoresPragma(name.toLowerCase(), value.toLowerCase());
  }

  private find(path: number): OpenFile | undefined {
    const [base, suffix = ''] = this.wasm.UTF8ToString(path).split('-');
    const mount = this.mounts.get(base);
    return mount && Object.hasOwn(KINDS, suffix) ? { mount, kind: KINDS[suffix] } : undefined;
  }

  private guard(
    file: OpenFile | undefined,
    action: (storage: DeviceFiles, kind: FileKind) => unknown,
  ): number {
    if (!file) return SQLITE.OK;
    try {
      const code = action(file.mount.storage, file.kind);
      return typeof code === 'number' ? code : SQLITE.OK;
    } catch (error) {
      file.mount.failure ??= error;
      return isFloatgateError(error, 'DEVICE_FULL') ? SQLITE.FULL : SQLITE.IOERR;
    }
  }
}
