import { KIB, MIB, Random } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { openXFtl } from '@floatgate/ftl-x';
import { createNand } from '@floatgate/nand';
import { type JournalMode, loadSqlite, type SqliteOptions } from '@floatgate/sqlite';
import { effort, errorCodeOf } from '@floatgate/testkit';
import { describe, expect, test } from 'vitest';

const sqlite = await loadSqlite();
const MODES: JournalMode[] = ['delete', 'wal', 'atomic'];

function onFlash(options: SqliteOptions, { image = undefined, tableEntries = 500 } = {}) {
  const flash = createNand({ capacityBytes: 16 * MIB, image });
  const device = openXFtl(flash, { spare: 1, tableEntries });
  return { flash, device, database: sqlite.open(device, options) };
}

const fill = (rows: number, bytes: number) => `
  WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${rows})
  INSERT INTO t (v) SELECT randomblob(${bytes}) FROM n;`;
const TABLE = 'CREATE TABLE t (id INTEGER PRIMARY KEY, v);';

test.each([
  // Two pages and a header to the journal, the header again, two pages home, and the deletion.
  ['delete', { flushes: 40, data: 20, log: 50, journals: 10 }],
  // One frame, which straddles two blocks.
  ['wal', { flushes: 10, data: 0, log: 20, journals: 0 }],
  ['atomic', { flushes: 10, data: 20, log: 0, journals: 0 }],
] as const)('ten one-row commits cost what %s mode should', (journal, expected) => {
  const { device, database } = onFlash({ journal });
  database.execute(`${TABLE} INSERT INTO t VALUES (1, 'a')`);
  const [before, journalsBefore] = [device.io.snapshot(), database.counters.journals];
  for (let count = 0; count < 10; count++) database.query('UPDATE t SET v = ?', [count + 2]);
  const { flushes, bytesWrittenFor } = device.io.since(before);
  expect({
    flushes,
    data: bytesWrittenFor.data / 4096,
    log: bytesWrittenFor.log / 4096,
    journals: database.counters.journals - journalsBefore,
  }).toEqual(expected);
});

describe.each(MODES)('in %s mode', (journal) => {
  test('it matches a model through rollbacks, shrinking, and reopening in other modes', () => {
    const random = new Random(5);
    const options = { journal, memoryBytes: 64 * KIB, pageBytes: 2048 };
    let { flash, database } = onFlash(options, { tableEntries: 12 });
    database.execute(`PRAGMA auto_vacuum = full; VACUUM; ${TABLE}`);
    let model = new Map<number, Uint8Array>();
    for (let step = 1; step <= effort(20, 60); step++) {
      const next = new Map(model);
      database.execute('BEGIN');
      for (let left = random.between(1, 30); left > 0; left--) {
        const [id, value] = [random.below(60), random.bytes(random.below(6000))];
        if (random.chance(0.4)) next.delete(id);
        else next.set(id, value);
        if (next.get(id) === value) database.query('REPLACE INTO t VALUES (?, ?)', [id, value]);
        else database.query('DELETE FROM t WHERE id = ?', [id]);
      }
      const isKept = random.chance(0.7);
      database.execute(isKept ? 'COMMIT' : 'ROLLBACK');
      if (isKept) model = next;
      if (step % 10 > 0) continue;
      const image = flash.image();
      database.close();
      const reopened = { ...options, journal: MODES[random.below(3)] };
      ({ flash, database } = onFlash(reopened, { image, tableEntries: 12 }));
      expect(database.query('PRAGMA integrity_check')).toEqual([['ok']]);
      expect(database.query('SELECT id, hex(v) FROM t')).toEqual(
        [...model]
          .sort(([left], [right]) => left - right)
          .map(([id, value]) => [id, Buffer.from(value).toString('hex').toUpperCase()]),
      );
    }
  });

  test('a full device refuses the transaction, and keeps the rest', () => {
    const { database } = onFlash({ journal });
    database.execute(TABLE + fill(10, 100));
    expect(errorCodeOf(() => database.execute(fill(100, 100_000)))).toBe('DEVICE_FULL');
    database.execute(fill(1, 100));
    expect(database.query('SELECT count(*) FROM t')).toEqual([[11]]);
    expect(database.query('PRAGMA integrity_check')).toEqual([['ok']]);
  });
});

test('a transaction too large for the device falls back on the journal, once', () => {
  const { database } = onFlash({ journal: 'atomic' }, { tableEntries: 8 });
  database.execute(TABLE + fill(1, 10));
  const before = { ...database.counters };
  database.execute(fill(20, 4000) + fill(1, 10));
  expect(database.counters).toMatchObject({
    journals: before.journals + 1,
    atomicCommits: before.atomicCommits + 1,
  });
});

test('every type goes in and comes out', () => {
  const database = sqlite.open(createMemoryDevice());
  const values = [null, -7, 2 ** 40, -(2n ** 63n), 1.5, '', '\uFEFFé\0😀', Uint8Array.of(0, 255)];
  expect(database.query(`SELECT ${values.map(() => '?')}`, values)).toEqual([values]);
  expect(database.query('SELECT typeof(?)', [3])).toEqual([['integer']]);
  expect(errorCodeOf(() => database.query('SELECT ?', [2n ** 63n]))).toBe('INVALID_ARGUMENT');
  const [[seconds]] = database.query('SELECT unixepoch()');
  expect(Math.abs(Number(seconds) - Date.now() / 1000)).toBeLessThan(600);
});

test.each([
  ["SELECT 'é';\n-- a; comment\nSELECT 1,\n  nope;", 'a.sql, line 4: no such column: nope.'],
  [`${TABLE}\n/* two\nlines */ INSERT INTO t\nVALUES (1, 1), (1, 2)`, 'a.sql, line 3: UNIQUE'],
  ['SELECT 1;;\n.tables', 'line 2: near ".": syntax error. Dot commands'],
  ['SELECT\u00A01', 'no-break'],
  ['\nSELECT ?', 'line 2: the statement needs values'],
  ["ATTACH 'other.db' AS other", 'A device holds one database'],
])('an error names its line: %j', (script, message) => {
  const database = sqlite.open(createMemoryDevice());
  expect(() => database.execute(script, { name: 'a.sql' })).toThrow(message);
});

test('a script cannot change the journal mode', () => {
  const notes: string[] = [];
  const database = sqlite.open(createMemoryDevice(), { onNote: (note) => notes.push(note) });
  expect(database.query('PRAGMA JOURNAL_MODE = OFF; PRAGMA journal_mode')).toEqual([['wal']]);
  expect(notes).toEqual([expect.stringContaining('journal_mode = off was ignored')]);
});

test.each(MODES)('closing saves what synchronous = off left unsaved, in %s mode', (journal) => {
  const { flash, database } = onFlash({ journal });
  database.execute(`PRAGMA synchronous = off; ${TABLE} ${fill(5, 5000)}`);
  database.close();
  const again = onFlash({ journal }, { image: flash.image() }).database;
  expect(again.query('SELECT count(*) FROM t')).toEqual([[5]]);
});

test('a seed repeats random() on a blank device, and never on a used one', () => {
  const draw = (device) => {
    const database = sqlite.open(device, { seed: 3 });
    const drawn = database.query('CREATE TABLE IF NOT EXISTS t (v); SELECT random()');
    database.close();
    return drawn;
  };
  const device = createMemoryDevice();
  expect(draw(device)).toEqual(draw(createMemoryDevice()));
  expect(draw(device)).not.toEqual(draw(device));
});

test('misuse gets a coded error', () => {
  const device = createMemoryDevice();
  for (const options of [{ journal: 'atomic' }, { journal: 'off' }, { pageBytes: 5000 }]) {
    expect(errorCodeOf(() => sqlite.open(device, options))).toBe('INVALID_ARGUMENT');
  }
  const database = sqlite.open(device);
  expect(errorCodeOf(() => sqlite.open(device))).toBe('LOCKED');
  database.close();
  expect(errorCodeOf(() => database.query('SELECT 1'))).toBe('CLOSED');
  const foreign = createMemoryDevice();
  foreign.write([{ offsetBytes: 0, data: new Uint8Array(512).fill(7) }]);
  expect(errorCodeOf(() => sqlite.open(foreign))).toBe('FOREIGN_FORMAT');
});
