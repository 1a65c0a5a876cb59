import { Random } from '../../../../packages/kernel/core/src/index.js';
import { quantile, ratePerSecond, timeSteps } from '../measure.js';
import { wrongResult } from '../suite.js';
import type { Driver } from './driver.js';
import type { Records } from './records.js';

const RECORDS_PER_TRANSACTION = 1000;

export async function load(
  db: Driver,
  records: Records,
  count: number,
): Promise<{ load: number; worstLoadMs: number }> {
  const transactions = Math.ceil(count / RECORDS_PER_TRANSACTION);
  const { perSecond, latenciesMs } = await timeSteps(transactions, () => {
    const entries = [];
    while (entries.length < RECORDS_PER_TRANSACTION && records.count < count) {
      entries.push(records.insert());
    }
    return db.putMany(entries);
  });
  return { load: (perSecond * count) / transactions, worstLoadMs: quantile(latenciesMs, 1) };
}

export function getsPerSecond(db: Driver, records: Records, count: number): Promise<number> {
  const random = new Random(1);
  return ratePerSecond(count, () => {
    for (let done = 0; done < count; done++) {
      const id = random.below(records.count);
      records.spotCheck(id, db.get(records.key(id)));
    }
  });
}

export function scannedPerSecond(db: Driver, records: Records): Promise<number> {
  return ratePerSecond(records.count, () => scanAll(db, records, false));
}

/** Checks every byte of every record, and that there are no others. */
export function verify(db: Driver, records: Records): Promise<void> {
  return scanAll(db, records, true);
}

async function scanAll(db: Driver, records: Records, everyByte: boolean): Promise<void> {
  const check = records.scanChecker(everyByte);
  let found = 0;
  await db.scan((key, value) => {
    check(key, value);
    found++;
  });
  if (found !== records.count)
    throw wrongResult(`a scan found ${found} of ${records.count} records`);
}
