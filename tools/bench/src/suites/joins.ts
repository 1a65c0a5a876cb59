import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { MIB } from '../../../../packages/kernel/core/src/index.js';
import { duckDb, type Engine, sqlite } from '../joins/engines.js';
import { expectedChecksum, type Table, tablesOf } from '../joins/tables.js';
import { MB, peakMemoryMb, settle } from '../measure.js';
import {
  type Contender,
  defineSuite,
  type Measurements,
  type RunContext,
  wrongResult,
} from '../suite.js';

const OURS = ['hybrid', 'grace', 'anlj', 'parahash', 'sort-merge', 'nested-loop'];

/** What this process has passed to `write` calls, whether or not the disk ever saw it. */
function bytesWritten(): number {
  const io = existsSync('/proc/self/io') ? readFileSync('/proc/self/io', 'latin1') : '';
  return Number(/wchar: (\d+)/.exec(io)?.[1]);
}

/** So that the peak is the join's, and not the load's. Only Linux can. */
function resetPeakMemory(): void {
  if (existsSync('/proc/self/clear_refs')) writeFileSync('/proc/self/clear_refs', '5');
}

async function measure(
  engine: Engine,
  context: RunContext,
  tables: readonly Table[],
  memoryBytes: number,
): Promise<Measurements> {
  process.env.TMPDIR = process.env.SQLITE_TMPDIR = context.folder;
  const query = await engine(context, tables, memoryBytes);
  await settle(context.folder);
  resetPeakMemory();
  const [writtenBefore, cpuBefore, startMs] = [
    bytesWritten(),
    process.cpuUsage(),
    performance.now(),
  ];
  const checksum = await query();
  const seconds = (performance.now() - startMs) / 1000;
  const { user, system } = process.cpuUsage(cpuBefore);
  const [memory, temporary] = [peakMemoryMb(), (bytesWritten() - writtenBefore) / MB];
  if (checksum !== expectedChecksum(tables))
    throw wrongResult('the joined rows have another checksum');
  return {
    seconds,
    cpuSeconds: (user + system) / 1e6,
    memory,
    overBudget: memory - memoryBytes / MB,
    temporary,
  };
}

export const suite = defineSuite({
  summary: 'TPC-H-shaped orders joined with shuffled line items, all columns, on one thread',
  sizes: {
    megabytes: { default: 1000, help: 'Of both tables as text; 1000 is scale factor 1' },
    memory: { default: 64, help: 'The budget in MiB' },
  },
  metrics: [
    {
      name: 'seconds',
      label: 'Time, s',
      better: 'lower',
      targets: [{ ratio: 1, against: 'sqlite' }],
    },
    {
      name: 'cpuSeconds',
      label: 'CPU time, s',
      better: 'lower',
      targets: [{ ratio: 1, against: 'sqlite' }],
    },
    { name: 'memory', label: 'Peak memory, MB', better: 'lower', targets: [] },
    { name: 'overBudget', label: 'Peak less the budget, MB', better: 'lower', targets: [] },
    { name: 'temporary', label: 'Temporary writes, MB', better: 'lower', targets: [] },
  ],
  contenders({ sizes: { megabytes, memory } }): Contender[] {
    const run = (engine: Engine, context: RunContext): Promise<Measurements> =>
      measure(engine, context, tablesOf(megabytes), memory * MIB);
    const peer = (name: string, specifier: string, engine: Engine): Contender => ({
      name,
      role: 'peer',
      packages: [specifier],
      run: (context) => run(engine, context),
    });
    return [
      ...OURS.map(
        (name): Contender => ({
          name,
          role: 'ours',
          run: async (context) =>
            run((await import('../joins/floatgate.js')).floatgate(name), context),
        }),
      ),
      peer('sqlite', 'better-sqlite3@12', sqlite(true)),
      peer('sqlite-no-index', 'better-sqlite3@12', sqlite(false)),
      peer('duckdb', '@duckdb/node-api@1.5.6-r.1', duckDb),
    ];
  },
});
