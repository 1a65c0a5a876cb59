import { KIB, Random } from '@floatgate/core';
import { assembleParts } from '@floatgate/lab';
import { type JournalMode, loadSqlite } from '@floatgate/sqlite';

const PAGE_BYTES = 8 * KIB;
const ROWS = 60_000;
const TRANSACTIONS = 1000;
const UPDATES = 5;

/** TPC-H's PARTSUPP, with a comment that brings a row to about 220 bytes. */
const LOAD = `
  CREATE TABLE partsupply (
    partkey INTEGER PRIMARY KEY, suppkey INTEGER, availqty INTEGER, supplycost REAL, comment TEXT);
  WITH RECURSIVE part (key) AS (SELECT 1 UNION ALL SELECT key + 1 FROM part WHERE key < ${ROWS})
  INSERT INTO partsupply SELECT key, key % 750, key % 9999, 0.5, printf('%.200c', 'x') FROM part;
  PRAGMA wal_checkpoint;`;

/**
 * Runs the synthetic workload of the X-FTL paper, with the two baselines on a plain page-mapped
 * FTL. Returns what SQLite asked to write to its files, in pages, which is what the paper counts.
 */
export async function updatePartSupply(journal: JournalMode): Promise<number> {
  const rig = assembleParts(`${journal === 'atomic' ? 'ftl-x' : 'ftl-page'}/nand-mlc`, {
    top: 'BlockDevice',
    partOptions: { 'nand-mlc': { pageBytes: PAGE_BYTES } },
  });
  const database = (await loadSqlite()).open(rig.top, { journal, checkpointPages: 1000 });
  const soFar = (): number => {
    const { databaseBytesWritten, journalBytesWritten, walBytesWritten } = database.counters;
    return (databaseBytesWritten + journalBytesWritten + walBytesWritten) / PAGE_BYTES;
  };
  database.execute(LOAD);
  const before = soFar();
  const random = new Random(1);
  for (let done = 0; done < TRANSACTIONS; done++) {
    database.execute('BEGIN');
    for (let update = 0; update < UPDATES; update++) {
      database.query('UPDATE partsupply SET supplycost = supplycost + 1 WHERE partkey = ?', [
        random.between(1, ROWS),
      ]);
    }
    database.execute('COMMIT');
  }
  const pages = soFar() - before;
  database.close();
  return pages;
}
