import { join } from 'node:path';
import type { MovingObject } from '../../../../packages/kernel/core/src/index.js';
import type { RunContext } from '../suite.js';
import { MAX_SPEED, type Query, REPORT_INTERVAL } from './fleet.js';

export interface Tracker {
  /** One durable transaction. */
  write(reports: readonly MovingObject[]): void;
  query(query: Query): string[];
  close(): void;
}

export async function openTpr({ folder }: RunContext, memoryBytes: number): Promise<Tracker> {
  const { openFileDevice } = await import('../../../../packages/devices/device-file/src/index.js');
  const { openWal } = await import('../../../../packages/recovery/recovery-wal/src/index.js');
  const { openTprTree } = await import('../../../../packages/spatial/spatial-tpr/src/index.js');
  const cacheBytes = 2 ** 20;
  const device = openFileDevice(join(folder, 'data'));
  const pages = openWal(device, { memoryBytes: memoryBytes - cacheBytes });
  const index = openTprTree(pages, { horizon: REPORT_INTERVAL, memoryBytes: cacheBytes });
  return {
    write: (reports) => index.write(reports),
    query: ({ box, time }) => index.within(box, time).map(({ id }) => id),
    close(): void {
      pages.close();
      device.close();
    },
  };
}

interface Statement {
  run(...values: number[]): void;
  all(values: object): number[];
  pluck(): Statement;
}

interface Sqlite {
  exec(sql: string): void;
  prepare(sql: string): Statement;
  transaction(work: Tracker['write']): Tracker['write'];
  close(): void;
}

/**
 * An R*Tree cannot hold motion. It gets the reported points, which are the cheapest to update, and
 * a query widens its box by the farthest that anything can have moved, and then filters.
 */
export async function openSqlite(context: RunContext, memoryBytes: number): Promise<Tracker> {
  const module = await context.importPeer<{ default: new (path: string) => Sqlite }>(
    'better-sqlite3',
  );
  const db = new module.default(join(context.folder, 'data'));
  db.exec(`PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON;
    PRAGMA cache_size = -${memoryBytes / 1024};
    CREATE VIRTUAL TABLE fleet USING rtree(id, x0, x1, y0, y1, +time, +x, +y, +vx, +vy)`);
  const put = db.prepare('INSERT OR REPLACE INTO fleet VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)');
  const find = db
    .prepare(`SELECT id FROM fleet
      WHERE x1 >= :minX - :reach AND x0 <= :maxX + :reach
        AND y1 >= :minY - :reach AND y0 <= :maxY + :reach
        AND x + vx * (:time - time) BETWEEN :minX AND :maxX
        AND y + vy * (:time - time) BETWEEN :minY AND :maxY`)
    .pluck();
  return {
    write: db.transaction((reports) => {
      for (const { id, time, x, y, vx, vy } of reports) {
        put.run(Number(id), x, x, y, y, time, x, y, vx, vy);
      }
    }),
    query: ({ box, time }) => find.all({ ...box, time, reach: MAX_SPEED * time }).map(String),
    close: () => db.close(),
  };
}
