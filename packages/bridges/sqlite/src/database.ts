import { type BlockDevice, FloatgateError, KIB, MIB, requireInteger } from '@floatgate/core';
import { Connection, type ScriptOptions } from './connection.js';
import { DeviceFiles, isTransactional, type SqliteCounters } from './device-files.js';
import type { SqlValue } from './values.js';
import { DeviceVfs } from './vfs.js';
import { loadWasm, type Wasm } from './wasm.js';

/** A rollback journal, a write-ahead log, or neither: each commit is a transaction of the device. */
export type JournalMode = 'delete' | 'wal' | 'atomic';

export interface SqliteOptions {
  /** Default `atomic` on a transactional device, and otherwise `wal`. */
  readonly journal?: JournalMode;
  /** Fixed by the first write. Default: the device's page, kept between 4 and 16 KiB. */
  readonly pageBytes?: number;
  /** Half for SQLite's page cache, and half for the files'. Default 16 MiB. */
  readonly memoryBytes?: number;
  /** The log length that starts a checkpoint. Default 1,000, or an eighth of the device. */
  readonly checkpointPages?: number;
  /** For experiments: makes `random()` repeat. Only a blank device uses it. */
  readonly seed?: number;
  /** Hears of each PRAGMA that was ignored because it would have undone these options. */
  readonly onNote?: (note: string) => void;
}

export interface SqliteDatabase {
  readonly journal: JournalMode;
  readonly counters: Readonly<SqliteCounters>;
  readonly isInTransaction: boolean;
  /** Runs `sql`, and returns the rows of its last statement. */
  query(sql: string, parameters?: readonly SqlValue[]): SqlValue[][];
  /** Runs a script up to its first error, which names the line. */
  execute(script: string, options?: ScriptOptions): void;
  /** Rolls back an open transaction and checkpoints the log. It does not close the device. */
  close(): void;
}

export interface Sqlite {
  /** Such as `3.53.0`. */
  readonly version: string;
  /** Creates a database on a blank device, and otherwise recovers the one that is there. */
  open(device: BlockDevice, options?: SqliteOptions): SqliteDatabase;
}

let loading: Promise<Sqlite> | undefined;
const devicesInUse = new WeakSet<BlockDevice>();

/** Compiles SQLite, once for the process. Everything after this is synchronous. */
export function loadSqlite(): Promise<Sqlite> {
  loading ??= loadWasm().then((wasm) => {
    const vfs = new DeviceVfs(wasm);
    wasm.vfs_register(vfs, true);
    return {
      version: wasm.UTF8ToString(wasm._sqlite3_libversion()),
      open: (device, options = {}) => new Database(wasm, vfs, device, options),
    };
  });
  return loading;
}

/** The modes that `device` can run. */
export function journalModesOf(device: BlockDevice): JournalMode[] {
  return isTransactional(device) ? ['delete', 'wal', 'atomic'] : ['delete', 'wal'];
}

type Settings = Required<Omit<SqliteOptions, 'seed' | 'onNote'>>;

function settingsOf(device: BlockDevice, options: SqliteOptions): Settings {
  const { traits } = device;
  const {
    journal = isTransactional(device) ? 'atomic' : 'wal',
    pageBytes = Math.min(16 * KIB, Math.max(4 * KIB, 2 ** Math.floor(Math.log2(traits.pageBytes)))),
    memoryBytes = 16 * MIB,
    checkpointPages = Math.min(1000, Math.ceil(traits.capacityBytes / 8 / pageBytes)),
  } = options;
  if (!journalModesOf(device).includes(journal)) {
    throw new FloatgateError(
      'INVALID_ARGUMENT',
      journal === 'atomic'
        ? 'The atomic mode needs a transactional device, such as ftl-x or ftl-mv.'
        : `journal must be delete, wal or atomic, but is ${String(journal)}.`,
    );
  }
  if (!Number.isInteger(Math.log2(requireInteger('pageBytes', pageBytes, 512, 64 * KIB)))) {
    throw new FloatgateError(
      'INVALID_ARGUMENT',
      `pageBytes must be a power of two, but is ${pageBytes}.`,
    );
  }
  return {
    journal,
    pageBytes,
    memoryBytes: requireInteger('memoryBytes', memoryBytes, 64 * KIB, 2048 * MIB),
    checkpointPages: requireInteger('checkpointPages', checkpointPages, 1, 2 ** 31 - 1),
  };
}

class Database implements SqliteDatabase {
  readonly journal: JournalMode;
  readonly counters: SqliteCounters;
  private readonly connection: Connection;
  private release: (() => void) | undefined;
  /** The PRAGMAs that the user's SQL may not change, with their values. */
  private fixedPragmas = new Map<string, string>();

  constructor(wasm: Wasm, vfs: DeviceVfs, device: BlockDevice, options: SqliteOptions) {
    const settings = settingsOf(device, options);
    if (devicesInUse.has(device)) {
      throw new FloatgateError('LOCKED', 'This device has an open database. Close that first.');
    }
    const atomicDevice =
      settings.journal === 'atomic' && isTransactional(device) ? device : undefined;
    const storage = new DeviceFiles(device, atomicDevice, settings.memoryBytes / 2);
    this.journal = settings.journal;
    this.counters = storage.counters;
    // Salts come from the same generator, and a repeated salt would revive an old log's frames.
    vfs.reseed(storage.isBlank ? options.seed : undefined);
    const mount = {
      storage,
      ignoresPragma: (name: string, value: string): boolean => {
        const fixed = this.fixedPragmas.get(name);
        if (fixed === undefined || fixed === value) return false;
        options.onNote?.(
          `PRAGMA ${name} = ${value} was ignored: it is fixed when the database opens.`,
        );
        return true;
      },
    };
    const path = vfs.mount(mount);
    devicesInUse.add(device);
    this.release = (): void => {
      vfs.unmount(path);
      devicesInUse.delete(device);
    };
    let connection: Connection | undefined;
    try {
      connection = new Connection(wasm, mount, path);
      this.connection = connection;
      this.configure(settings);
    } catch (error) {
      connection?.close();
      this.release();
      throw error;
    }
  }

  get isInTransaction(): boolean {
    return this.connection.isInTransaction;
  }

  query(sql: string, parameters: readonly SqlValue[] = []): SqlValue[][] {
    let last: SqlValue[][] = [];
    this.execute(sql, {
      parameters,
      onResult({ rows }): void {
        last = rows;
      },
    });
    return last;
  }

  execute(script: string, options: ScriptOptions = {}): void {
    this.connection.execute(script, options);
  }

  close(): void {
    const failure = this.connection.close();
    this.release?.();
    this.release = undefined;
    if (failure) throw failure;
  }

  private configure({ journal, pageBytes, memoryBytes, checkpointPages }: Settings): void {
    // Batch-atomic writes are a shortcut within SQLite's delete mode.
    const [mode, locking] = journal === 'wal' ? ['wal', 'exclusive'] : ['delete', 'normal'];
    // With no shared memory, a log opens only under an exclusive lock, even to leave that mode.
    // And only at FULL does SQLite sync the log at each commit.
    this.execute(
      `PRAGMA locking_mode = exclusive;
       PRAGMA page_size = ${pageBytes};
       PRAGMA synchronous = full;
       PRAGMA temp_store = memory;
       PRAGMA cache_size = -${Math.floor(memoryBytes / 2 / KIB)};
       PRAGMA journal_mode = ${mode};
       PRAGMA wal_autocheckpoint = ${checkpointPages};
       PRAGMA locking_mode = ${locking};
       PRAGMA schema_version;`,
      { name: 'Opening the database' },
    );
    const [[found]] = this.query('PRAGMA journal_mode');
    if (found !== mode) {
      throw new FloatgateError('UNSUPPORTED', `SQLite stayed in ${found} mode, and not ${mode}.`);
    }
    this.fixedPragmas = new Map([
      ['journal_mode', mode],
      ['locking_mode', locking],
      ['temp_store', 'memory'],
    ]);
  }
}
