// The peers are not installed when this is type-checked, so each interface states what we call.
import { join } from 'node:path';
import type { Driver, LoadDriver } from './driver.js';
import type { Entry } from './records.js';

const SCAN_PAGE_ROWS = 1000;

interface Statement {
  run(...parameters: unknown[]): void;
  get(key: Uint8Array): Uint8Array | undefined;
  all(from: Uint8Array, limit: number): Entry[];
  pluck(): Statement;
  raw(): Statement;
}

interface Sqlite {
  exec(sql: string): void;
  prepare(sql: string): Statement;
  transaction(work: (entries: readonly Entry[]) => void): (entries: readonly Entry[]) => void;
  close(): void;
}

export function sqliteDriver(extraPragmas: string): LoadDriver {
  return async ({ folder, importPeer }, memoryBytes) => {
    const module = await importPeer<{ default: new (path: string) => Sqlite }>('better-sqlite3');
    return (): Driver => {
      const db = new module.default(join(folder, 'data'));
      db.exec(`${extraPragmas}
        PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON;
        PRAGMA cache_size = -${memoryBytes / 1024};
        CREATE TABLE IF NOT EXISTS kv (k BLOB PRIMARY KEY, v BLOB NOT NULL) WITHOUT ROWID`);
      const put = db.prepare(
        'INSERT INTO kv VALUES (?, ?) ON CONFLICT DO UPDATE SET v = excluded.v',
      );
      const get = db.prepare('SELECT v FROM kv WHERE k = ?').pluck();
      // "+ 0" keeps SQLite from planning the statement again for each new limit.
      const page = db.prepare('SELECT k, v FROM kv WHERE k >= ? ORDER BY k LIMIT ? + 0').raw();
      return {
        putMany: db.transaction((entries) => {
          for (const [key, value] of entries) put.run(key, value);
        }),
        put: (key, value) => put.run(key, value),
        get: (key) => get.get(key),
        scan(visit, from = Buffer.of(0), limit = Number.POSITIVE_INFINITY): void {
          for (; limit > 0; limit -= SCAN_PAGE_ROWS) {
            const rows = page.all(from, Math.min(limit, SCAN_PAGE_ROWS));
            for (const [key, value] of rows) visit(key, value);
            if (rows.length < SCAN_PAGE_ROWS) return;
            from = Buffer.concat([rows[rows.length - 1][0], Buffer.of(0)]);
          }
        },
        close: () => db.close(),
      };
    };
  };
}

interface Lmdb {
  transactionSync(work: () => void): void;
  putSync(key: Uint8Array, value: Uint8Array): void;
  getBinary(key: Uint8Array): Uint8Array | undefined;
  getRange(options: object): Iterable<{ key: Uint8Array; value: Uint8Array }>;
  close(): Promise<void>;
}

/** LMDB has no budget to set: it maps the whole file. */
export const lmdbDriver: LoadDriver = async ({ folder, importPeer }) => {
  const { open } = await importPeer<{ open(options: object): Lmdb }>('lmdb');
  return (): Driver => {
    const db = open({
      path: join(folder, 'data'),
      encoding: 'binary',
      keyEncoding: 'binary',
      // With it, a commit may return before it is durable.
      overlappingSync: false,
      // Address space only. Growing the map as it fills would cost time and count pages twice.
      mapSize: 2 ** 36,
    });
    return {
      putMany: (entries) =>
        db.transactionSync(() => {
          for (const [key, value] of entries) db.putSync(key, value);
        }),
      put: (key, value) => db.putSync(key, value),
      get: (key) => db.getBinary(key),
      scan(visit, start, limit): void {
        for (const { key, value } of db.getRange({ start, limit })) visit(key, value);
      },
      close: () => db.close(),
    };
  };
};

interface Level {
  open(): Promise<void>;
  batch(): { put(key: Uint8Array, value: Uint8Array): void; write(options: object): Promise<void> };
  put(key: Uint8Array, value: Uint8Array, options: object): Promise<void>;
  getSync(key: Uint8Array): Uint8Array | undefined;
  iterator(options: object): { nextv(count: number): Promise<Entry[]>; close(): Promise<void> };
  close(): Promise<void>;
}

/** The cache gets three quarters of the budget. Two write buffers can be alive in the rest. */
export function levelDriver(writeBufferShare: number): LoadDriver {
  return async ({ folder, importPeer }, memoryBytes) => {
    type Module = { ClassicLevel: new (path: string, options: object) => Level };
    const { ClassicLevel } = await importPeer<Module>('classic-level');
    const durably = { sync: true };
    return async (): Promise<Driver> => {
      const db = new ClassicLevel(join(folder, 'data'), {
        keyEncoding: 'buffer',
        valueEncoding: 'buffer',
        compression: false,
        cacheSize: 0.75 * memoryBytes,
        writeBufferSize: writeBufferShare * memoryBytes,
      });
      await db.open();
      return {
        putMany(entries): Promise<void> {
          const batch = db.batch();
          for (const [key, value] of entries) batch.put(key, value);
          return batch.write(durably);
        },
        put: (key, value) => db.put(key, value, durably),
        get: (key) => db.getSync(key),
        async scan(visit, gte, limit): Promise<void> {
          const iterator = db.iterator({ ...(gte && { gte }), limit, highWaterMarkBytes: 2 ** 20 });
          for (;;) {
            const entries = await iterator.nextv(SCAN_PAGE_ROWS);
            if (entries.length === 0) return iterator.close();
            for (const [key, value] of entries) visit(key, value);
          }
        },
        close: () => db.close(),
      };
    };
  };
}
