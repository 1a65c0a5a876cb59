import { join } from 'node:path';
import type { RunContext } from '../suite.js';
import { checksumQuery, selectList, type Table } from './tables.js';

/** Runs the join, and returns its checksum. */
export type Query = () => number | Promise<number>;

/** Loads the tables, which is not timed. */
export type Engine = (
  context: RunContext,
  tables: readonly Table[],
  memoryBytes: number,
) => Query | Promise<Query>;

interface Sqlite {
  exec(sql: string): void;
  prepare(sql: string): { pluck(): { get(): number } };
  close(): void;
}

/** @param hasIndex Whether the order key is the table's primary key. If not, SQLite builds an index. */
export function sqlite(hasIndex: boolean): Engine {
  return async ({ folder, importPeer }, tables, memoryBytes) => {
    const { default: Database } = await importPeer<{ default: new (path: string) => Sqlite }>(
      'better-sqlite3',
    );
    const path = join(folder, 'tables.sqlite');
    const loading = new Database(path);
    loading.exec('PRAGMA journal_mode = OFF');
    for (const table of tables) {
      const columns = table.fields.map(({ name, kind }) =>
        kind === 'text'
          ? `${name} TEXT`
          : `${name} INTEGER${hasIndex && kind === 'sequence' ? ' PRIMARY KEY' : ''}`,
      );
      loading.exec(`CREATE TABLE ${table.name} (${columns.join(', ')});
        WITH RECURSIVE numbers(n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM numbers LIMIT ${table.rows})
        INSERT INTO ${table.name} SELECT ${selectList(table)} FROM numbers`);
    }
    loading.exec('ANALYZE');
    loading.close();
    return () => {
      const db = new Database(path);
      db.exec(`PRAGMA cache_size = ${-memoryBytes / 1024}`);
      return db.prepare(checksumQuery(tables, 'octet_length')).pluck().get();
    };
  };
}

interface DuckDbConnection {
  runAndReadAll(sql: string): Promise<{ getRows(): unknown[][] }>;
  closeSync(): void;
}

interface DuckDbModule {
  DuckDBInstance: {
    create(
      path: string,
      settings: Record<string, string>,
    ): Promise<{ connect(): Promise<DuckDbConnection>; closeSync(): void }>;
  };
}

export const duckDb: Engine = async ({ folder, importPeer }, tables, memoryBytes) => {
  const { DuckDBInstance } = await importPeer<DuckDbModule>('@duckdb/node-api');
  const ask = async (sql: string, settings: Record<string, string>): Promise<number> => {
    const instance = await DuckDBInstance.create(join(folder, 'tables.duckdb'), {
      threads: '1',
      ...settings,
    });
    const connection = await instance.connect();
    const rows = (await connection.runAndReadAll(sql)).getRows();
    connection.closeSync();
    instance.closeSync();
    return Number(rows[0][0]);
  };
  for (const table of tables) {
    await ask(
      `CREATE TABLE ${table.name} AS SELECT ${selectList(table)} FROM range(${table.rows}) numbers(n)`,
      { memory_limit: '256MiB' },
    );
  }
  return () =>
    ask(checksumQuery(tables, 'strlen'), {
      memory_limit: `${memoryBytes}B`,
      preserve_insertion_order: 'false',
    });
};
