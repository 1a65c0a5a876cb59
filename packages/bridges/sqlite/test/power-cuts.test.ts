import { type BlockDevice, FloatgateError, KIB } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { openXFtl } from '@floatgate/ftl-x';
import { createNand } from '@floatgate/nand';
import { loadSqlite, type SqliteDatabase, type SqliteOptions } from '@floatgate/sqlite';
import { type CrashWorkload, checkPowerCuts, effort, runPowerCuts } from '@floatgate/testkit';
import { expect, test } from 'vitest';

const sqlite = await loadSqlite();
const TINY = { pageBytes: 1024, memoryBytes: 64 * KIB, checkpointPages: 30 };

/** Transactions of a few rows, some too large for the cache or the device, and now and then VACUUM. */
const workload: CrashWorkload<SqliteDatabase> = {
  atomicity: 'step',
  plan(database, _state, random) {
    if (random.chance(0.05)) return { changes: new Map(), run: () => database.execute('VACUUM') };
    const changes = new Map<string, string | undefined>();
    for (let left = random.chance(0.2) ? 40 : random.between(1, 3); left > 0; left--) {
      const value = `${random.uint32()},`.repeat(random.between(1, 150));
      changes.set(`key${random.below(50)}`, random.chance(0.25) ? undefined : value);
    }
    const run = () => {
      database.execute(`BEGIN;
        CREATE TABLE IF NOT EXISTS entry (name TEXT PRIMARY KEY, value TEXT);
        CREATE INDEX IF NOT EXISTS by_length ON entry (length(value))`);
      for (const [name, value] of changes) {
        if (value === undefined) database.query('DELETE FROM entry WHERE name = ?', [name]);
        else database.query('REPLACE INTO entry VALUES (?, ?)', [name, value]);
      }
      database.execute('COMMIT');
    };
    return { changes, run };
  },
  observe(database) {
    expect(database.query('PRAGMA integrity_check')).toEqual([['ok']]);
    if (database.query('SELECT 1 FROM sqlite_schema').length === 0) return new Map();
    return new Map(database.query('SELECT name, value FROM entry') as [string, string][]);
  },
};

/** The runner drops its parts unclosed, and SQLite's heap has no collector. */
const opened: SqliteDatabase[] = [];
function open(device: BlockDevice, options: SqliteOptions) {
  try {
    if (opened.length > 4) opened.shift()?.close();
  } catch (error) {
    expect(error).toMatchObject({ code: expect.any(String) });
  }
  opened.push(sqlite.open(device, { ...TINY, ...options }));
  return opened[opened.length - 1];
}

const onMemory = (options: SqliteOptions, wrap = (device: BlockDevice) => device) => ({
  medium: createMemoryDevice,
  mount: (device: BlockDevice) => open(wrap(device), options),
});

const onXFtl = (options: SqliteOptions, wrap = (device: BlockDevice) => device) => ({
  medium: (supply) =>
    createNand({
      ...supply,
      pageBytes: 4 * KIB,
      pagesPerBlock: 8,
      blockCount: 48,
      channels: 1,
      diesPerChannel: 1,
    }),
  mount: (flash) => open(wrap(openXFtl(flash, { spare: 0.4, tableEntries: 6 })), options),
});

/** Recovering a log writes nothing, so about half the mounts go on to checkpoint and empty it. */
function recoverWal(device: BlockDevice) {
  const database = open(device, { journal: 'wal' });
  const [[pages]] = database.query('PRAGMA page_count');
  if (Number(pages) % 2 === 0) database.execute('PRAGMA wal_checkpoint(truncate)');
  return database;
}

const altered = (device: BlockDevice, changes: object): BlockDevice =>
  new Proxy(device, {
    get(target, name) {
      const member = changes[name] ?? target[name];
      return typeof member === 'function' ? member.bind(target) : member;
    },
  });

test.each([
  ['delete', onMemory({ journal: 'delete' }), ['journals']],
  ['wal', { ...onMemory({ journal: 'wal' }), mount: recoverWal }, ['checkpoints']],
  ['atomic', onXFtl({ journal: 'atomic' }), ['atomicCommits', 'journals']],
])('%s mode survives power cuts', (_mode, subject, reach) => {
  const report = checkPowerCuts(subject, workload, { reach, roundOperations: effort(30, 60) });
  expect(report.cuts).toBeGreaterThanOrEqual(effort(100, 1000));
  expect(report.recoveryCuts).toBeGreaterThan(effort(10, 200));
});

function refusing(device: BlockDevice) {
  const write = () => {
    throw new FloatgateError('TRANSACTION_TOO_LARGE', 'This device commits nothing.');
  };
  return Object.assign(device, { begin: () => ({ write, abort() {} }) });
}

test('the journal that follows a refused batch is safe on a device that reorders writes', () => {
  checkPowerCuts(onMemory({ journal: 'atomic' }, refusing), workload, {
    reach: ['journals'],
    roundOperations: effort(30, 60),
  });
});

test("that journal's records are flushed before its header, and both before the database", () => {
  const JOURNAL_MAGIC = 0xd9;
  const device = createMemoryDevice();
  const events: string[] = [];
  const watched = altered(refusing(device), {
    flush: () => events.push('flush'),
    write(transfers, purpose) {
      events.push(transfers[0].data[0] === JOURNAL_MAGIC ? 'header' : purpose);
      device.write(transfers, purpose);
    },
  });
  const database = open(watched, { journal: 'atomic' });
  database.execute('CREATE TABLE t (v)');
  events.length = 0;
  database.execute('INSERT INTO t VALUES (1)');
  expect(events.join(' ')).toBe('log flush header flush data flush log flush');
});

test.each(['delete', 'wal'] as const)(
  '%s mode fails the same run if syncs are dropped',
  (journal) => {
    const deaf = (device: BlockDevice) => altered(device, { flush() {} });
    expect(runPowerCuts(onMemory({ journal }, deaf), workload).failures).not.toEqual([]);
  },
);

test('atomic mode fails the same run if a batch is only ordinary writes', () => {
  const fake = (device: BlockDevice) =>
    Object.assign(device, {
      begin: () => ({ write: device.write.bind(device), commit: () => device.flush(), abort() {} }),
    });
  const { failures } = runPowerCuts(
    onMemory({ journal: 'atomic', pageBytes: 4 * KIB }, fake),
    workload,
    {
      cuts: 1000,
    },
  );
  expect(failures).not.toEqual([]);
});
