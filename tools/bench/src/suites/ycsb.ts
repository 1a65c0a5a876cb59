// The core workloads of Cooper et al., "Benchmarking Cloud Serving Systems with YCSB", SoCC 2010.
import { compareBytes, Random } from '../../../../packages/kernel/core/src/index.js';
import { DEFAULT_STACKS, keyValueContenders } from '../key-value/contenders.js';
import type { Driver } from '../key-value/driver.js';
import { load, verify } from '../key-value/phases.js';
import { Records } from '../key-value/records.js';
import { ratePerSecond, settle } from '../measure.js';
import { defineSuite, type Measurements, wrongResult } from '../suite.js';

type Operation = 'read' | 'readRecent' | 'scan' | 'update' | 'insert' | 'readModifyWrite';

interface Mix {
  readonly name: string;
  readonly label: string;
  readonly read: Operation;
  readonly write: Operation;
  readonly writeShare: number;
}

/** In the order that they run: the two that add records go last. */
const MIXES: readonly Mix[] = [
  { name: 'A', label: 'half updates', read: 'read', write: 'update', writeShare: 0.5 },
  { name: 'B', label: 'mostly reads', read: 'read', write: 'update', writeShare: 0.05 },
  { name: 'C', label: 'only reads', read: 'read', write: 'update', writeShare: 0 },
  {
    name: 'F',
    label: 'read-modify-write',
    read: 'read',
    write: 'readModifyWrite',
    writeShare: 0.5,
  },
  { name: 'D', label: 'read latest', read: 'readRecent', write: 'insert', writeShare: 0.05 },
  { name: 'E', label: 'short scans', read: 'scan', write: 'insert', writeShare: 0.05 },
];

const ZIPF_EXPONENT = 0.99;
const MAX_SCAN_RECORDS = 100;

export const suite = defineSuite({
  summary: 'YCSB A-F with one client and every write durable, against SQLite, LMDB and LevelDB',
  sizes: {
    records: { default: 1_000_000, help: 'Records to load' },
    operations: { default: 50_000, help: 'Operations in each workload' },
    memory: { default: 256, help: 'Budget in MiB' },
  },
  defaultStacks: DEFAULT_STACKS,
  metrics: MIXES.toSorted((a, b) => a.name.localeCompare(b.name)).map(({ name, label }) => ({
    name,
    label: `${name}: ${label}, ops/s`,
    better: 'higher',
  })),
  contenders: (settings) =>
    keyValueContenders(settings, async (open, folder) => {
      const { records: count, operations } = settings.sizes;
      const records = new Records(count + 2 * operations);
      const db = await open();
      await load(db, records, count);
      const random = new Random(1);
      const perform = operationsOn(db, records, random);
      const rates: Measurements = {};
      for (const { name, read, write, writeShare } of MIXES) {
        const ranks = zipfianRanks(count, operations, random);
        await settle(folder);
        rates[name] = await ratePerSecond(operations, async () => {
          for (let index = 0; index < operations; index++) {
            const result = perform[random.chance(writeShare) ? write : read](ranks[index]);
            if (result instanceof Promise) await result;
          }
        });
      }
      await verify(db, records);
      await db.close();
      return rates;
    }),
});

/** Keys are hashed, so using a rank as a record's number scatters the popular ones. */
function operationsOn(
  db: Driver,
  records: Records,
  random: Random,
): Record<Operation, (rank: number) => unknown> {
  const read = (id: number): void => records.spotCheck(id, db.get(records.key(id)));
  const update = (id: number): unknown => db.put(...records.update(id));
  return {
    read,
    update,
    readRecent: (rank) => read(records.count - 1 - rank),
    insert: () => db.put(...records.insert()),
    readModifyWrite(id): unknown {
      read(id);
      return update(id);
    },
    scan: (id) => shortScan(db, records, id, random.between(1, MAX_SCAN_RECORDS)),
  };
}

function shortScan(db: Driver, records: Records, id: number, limit: number): unknown {
  const from = records.key(id);
  const check = records.scanChecker(false);
  let found = 0;
  let lastKey = from;
  const result = db.scan(
    (key, value) => {
      if (found++ === 0 && compareBytes(key, from) !== 0)
        throw wrongResult('a scan began elsewhere');
      check(key, value);
      lastKey = key;
    },
    from,
    limit,
  );
  const checkLength = (): void => {
    if (found === limit || (found > 0 && found < limit && records.isLastKey(lastKey))) return;
    throw wrongResult(`a scan of ${limit} records gave ${found}`);
  };
  return result instanceof Promise ? result.then(checkLength) : checkLength();
}

/** Draws from the exact distribution, ahead of time so that drawing is not measured. */
function zipfianRanks(items: number, draws: number, random: Random): Uint32Array {
  const cumulative = new Float64Array(items);
  let total = 0;
  for (let rank = 0; rank < items; rank++) {
    total += (rank + 1) ** -ZIPF_EXPONENT;
    cumulative[rank] = total;
  }
  return Uint32Array.from({ length: draws }, () => {
    const point = random.fraction() * total;
    let [low, high] = [0, items - 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (cumulative[middle] > point) high = middle;
      else low = middle + 1;
    }
    return low;
  });
}
