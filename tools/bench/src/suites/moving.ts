import type { MovingObject } from '../../../../packages/kernel/core/src/index.js';
import { folderMb, peakMemoryMb } from '../measure.js';
import { Fleet } from '../moving/fleet.js';
import { openSqlite, openTpr, type Tracker } from '../moving/trackers.js';
import { defineSuite, type Measurements, type Suite, wrongResult } from '../suite.js';

type Size = 'objects' | 'updates' | 'batch' | 'queries' | 'memory';
type Sizes = Readonly<Record<Size, number>>;

const LOAD_BATCH = 10_000;
const CHECKED_QUERIES = 50;
/** Each scan takes as long as the next, so a few are enough. */
const MAX_SCANS = 300;

/** Adds up the time of some calls, and leaves out the making of their input. */
class Stopwatch {
  private wallMs = 0;
  private cpuUs = 0;

  time(work: () => void): void {
    const [startMs, startCpu] = [performance.now(), process.cpuUsage()];
    work();
    const { user, system } = process.cpuUsage(startCpu);
    this.wallMs += performance.now() - startMs;
    this.cpuUs += user + system;
  }

  results(name: string, count: number): Measurements {
    return { [name]: (1000 * count) / this.wallMs, [`${name}Cpu`]: this.cpuUs / count };
  }
}

function writeAll(
  tracker: Tracker,
  count: number,
  batch: number,
  make: (index: number) => MovingObject,
): Stopwatch {
  const watch = new Stopwatch();
  for (let done = 0; done < count; done += batch) {
    const length = Math.min(batch, count - done);
    const reports = Array.from({ length }, (_, index) => make(done + index));
    watch.time(() => tracker.write(reports));
  }
  return watch;
}

function queryAll(fleet: Fleet, count: number, answer: Tracker['query']): Measurements {
  const queries = Array.from({ length: count }, () => fleet.nextQuery());
  const answers: string[][] = [];
  const watch = new Stopwatch();
  watch.time(() => {
    for (const query of queries) answers.push(answer(query));
  });
  queries.slice(0, CHECKED_QUERIES).forEach((query, index) => {
    if (answers[index].sort().join() === fleet.scan(query).sort().join()) return;
    throw wrongResult(`query ${index} differs from a linear scan`);
  });
  return watch.results('query', count);
}

function measure(tracker: Tracker, folder: string, sizes: Sizes): Measurements {
  const { objects, updates, batch, queries } = sizes;
  const fleet = new Fleet(objects);
  const load = writeAll(tracker, objects, LOAD_BATCH, (vehicle) => fleet.launch(vehicle));
  const update = writeAll(tracker, updates, batch, () => fleet.nextReport());
  const query = queryAll(fleet, queries, tracker.query);
  tracker.close();
  return {
    load: load.results('load', objects).load,
    ...update.results('update', updates),
    ...query,
    file: folderMb(folder),
    memory: peakMemoryMb(),
  };
}

function measureScan({ objects, updates, queries }: Sizes): Measurements {
  const fleet = new Fleet(objects);
  for (let vehicle = 0; vehicle < objects; vehicle++) fleet.launch(vehicle);
  for (let update = 0; update < updates; update++) fleet.nextReport();
  return queryAll(fleet, Math.min(queries, MAX_SCANS), (query) => fleet.scan(query));
}

export const suite: Suite<Size> = defineSuite({
  summary: "Moving objects: the TPR-tree against SQLite's R*Tree and a linear scan",
  sizes: {
    objects: { default: 1_000_000, help: 'Vehicles' },
    updates: { default: 200_000, help: 'Reports after loading' },
    batch: { default: 1000, help: 'Reports in each durable transaction' },
    queries: { default: 20_000, help: 'Predictive queries of a square kilometre' },
    memory: { default: 64, help: 'The budget of each index, in MiB' },
  },
  metrics: [
    { name: 'load', label: 'Load/s', better: 'higher' },
    { name: 'update', label: 'Updates/s', better: 'higher', targets: [{ ratio: 1 }] },
    { name: 'updateCpu', label: 'Update CPU µs', better: 'lower' },
    {
      name: 'query',
      label: 'Queries/s',
      better: 'higher',
      targets: [{ ratio: 20, against: 'scan' }],
    },
    { name: 'queryCpu', label: 'Query CPU µs', better: 'lower' },
    { name: 'file', label: 'Files MB', better: 'lower' },
    { name: 'memory', label: 'Peak memory MB', better: 'lower' },
  ],
  contenders: ({ sizes }) => [
    {
      name: 'tpr',
      role: 'ours',
      run: async (context) =>
        measure(await openTpr(context, sizes.memory * 2 ** 20), context.folder, sizes),
    },
    {
      name: 'sqlite',
      role: 'peer',
      packages: ['better-sqlite3@12'],
      run: async (context) =>
        measure(await openSqlite(context, sizes.memory * 2 ** 20), context.folder, sizes),
    },
    { name: 'scan', role: 'peer', run: () => measureScan(sizes) },
  ],
});
