import { closeSync, fdatasyncSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../../../packages/kernel/core/src/index.js';
import { DEFAULT_STACKS, keyValueContenders } from '../key-value/contenders.js';
import type { OpenDriver } from '../key-value/driver.js';
import { getsPerSecond, load, scannedPerSecond, verify } from '../key-value/phases.js';
import { Records } from '../key-value/records.js';
import { folderMb, MB, peakMemoryMb, quantile, settle, timeSteps } from '../measure.js';
import { defineSuite, type Measurements } from '../suite.js';

export const suite = defineSuite({
  summary: 'Load, random gets, a scan and durable updates, against SQLite, LMDB and LevelDB',
  sizes: {
    records: { default: 1_000_000, help: 'Records to load, and gets to make' },
    commits: { default: 5000, help: 'Durable one-record updates' },
    memory: { default: 256, help: 'Budget in MiB' },
  },
  defaultStacks: DEFAULT_STACKS,
  metrics: [
    { name: 'load', label: 'Load/s', better: 'higher', targets: [{ ratio: 2 }] },
    { name: 'get', label: 'Get/s', better: 'higher', targets: [{ ratio: 1.5 }] },
    { name: 'scan', label: 'Scan/s', better: 'higher', targets: [{ ratio: 2 }] },
    {
      name: 'commit',
      label: 'Commit/s',
      better: 'higher',
      targets: [{ ratio: 1.4 }, { ratio: 0.9, against: 'probe' }],
    },
    {
      name: 'loadBytes',
      label: 'Disk bytes per record',
      better: 'lower',
      targets: [{ ratio: 0.6 }],
    },
    {
      name: 'commitBytes',
      label: 'Disk bytes per commit',
      better: 'lower',
      targets: [{ ratio: 0.6 }],
    },
    { name: 'closeMb', label: 'Written on closing, MB', better: 'lower' },
    {
      name: 'fileMb',
      label: 'File, MB',
      better: 'lower',
      targets: [{ ratio: 1.25, against: 'sqlite' }],
    },
    { name: 'p99PutMs', label: 'p99 put, ms', better: 'lower' },
    { name: 'worstPutMs', label: 'Worst put, ms', better: 'lower' },
    { name: 'worstLoadMs', label: 'Worst load batch, ms', better: 'lower' },
    { name: 'openMs', label: 'Open and first get, ms', better: 'lower' },
    { name: 'peakMb', label: 'Peak memory, MB', better: 'lower' },
  ],
  contenders: (settings) => [
    ...keyValueContenders(settings, (open, folder) =>
      workload(open, folder, settings.sizes.records, settings.sizes.commits),
    ),
    { name: 'probe', role: 'probe', run: ({ folder }) => probe(folder, settings.sizes.commits) },
  ],
});

async function workload(
  open: OpenDriver,
  folder: string,
  count: number,
  commits: number,
): Promise<Measurements> {
  const records = new Records(count);
  const db = await open();
  const bytesAtStart = await settle(folder);
  const loaded = await load(db, records, count);
  await settle(folder);
  const get = await getsPerSecond(db, records, count);
  const scan = await scannedPerSecond(db, records);
  // Reads can set off compaction that the load put off, so its bytes are counted up to here.
  const loadBytes = ((await settle(folder)) - bytesAtStart) / count;
  const random = new Random(2);
  const committed = await timeCommits(folder, commits, () =>
    db.put(...records.update(random.below(count))),
  );
  const bytesBeforeClosing = await settle(folder);
  await db.close();
  const peakMb = peakMemoryMb();
  const closeMb = ((await settle(folder)) - bytesBeforeClosing) / MB;
  const fileMb = folderMb(folder);
  const openMs = await reopenAndVerify(open, records);
  return { ...loaded, get, scan, loadBytes, ...committed, closeMb, fileMb, openMs, peakMb };
}

async function timeCommits(
  folder: string,
  count: number,
  commit: (index: number) => unknown,
): Promise<Measurements> {
  const bytesBefore = await settle(folder);
  const { perSecond, latenciesMs } = await timeSteps(count, commit);
  return {
    commit: perSecond,
    commitBytes: ((await settle(folder)) - bytesBefore) / count,
    p99PutMs: quantile(latenciesMs, 0.99),
    worstPutMs: quantile(latenciesMs, 1),
  };
}

async function reopenAndVerify(open: OpenDriver, records: Records): Promise<number> {
  const startMs = performance.now();
  const db = await open();
  records.spotCheck(0, db.get(records.key(0)));
  const openMs = performance.now() - startMs;
  await verify(db, records);
  await db.close();
  return openMs;
}

/** The least that a commit can do: overwrite a few bytes in a file written beforehand, and sync. */
async function probe(folder: string, commits: number): Promise<Measurements> {
  const record = new Random(3).bytes(140);
  const fd = openSync(join(folder, 'log'), 'w');
  // A page at a time: after one large write, the kernel may cache and write back in larger units.
  const page = new Uint8Array(4096);
  for (let bytes = 0; bytes < commits * record.length; bytes += page.length) writeSync(fd, page);
  fdatasyncSync(fd);
  const measurements = await timeCommits(folder, commits, (index) => {
    writeSync(fd, record, 0, record.length, index * record.length);
    fdatasyncSync(fd);
  });
  closeSync(fd);
  return measurements;
}
