import { join } from 'node:path';
import { MIB } from '../../../../packages/kernel/core/src/index.js';
import { badUsage, type Contender, type Measurements, type Settings } from '../suite.js';
import type { Driver, LoadDriver, OpenDriver } from './driver.js';
import { levelDriver, lmdbDriver, sqliteDriver } from './peer-drivers.js';
import type { Entry } from './records.js';

export const DEFAULT_STACKS = ['btree/wal/file'];

const BYTES = { keys: 'bytes', values: 'bytes' } as const;

/** One process owns the file, as with our store, and the log may reach 64 MiB between checkpoints. */
const SQLITE_TUNING = 'PRAGMA locking_mode = EXCLUSIVE; PRAGMA wal_autocheckpoint = 16384;';

const PEERS: readonly (readonly [name: string, specifier: string, load: LoadDriver])[] = [
  ['sqlite', 'better-sqlite3@12', sqliteDriver('')],
  ['sqlite-tuned', 'better-sqlite3@12', sqliteDriver(SQLITE_TUNING)],
  ['lmdb', 'lmdb@3', lmdbDriver],
  ['level', 'classic-level@3', levelDriver(1 / 64)],
  ['level-big-buffer', 'classic-level@3', levelDriver(1 / 8)],
];

/** Our store, each stack and every peer, all running one workload within one budget. */
export function keyValueContenders(
  { sizes, stacks }: Settings<'memory'>,
  workload: (open: OpenDriver, folder: string) => Promise<Measurements>,
): Contender[] {
  const runWith =
    (load: LoadDriver): Contender['run'] =>
    async (context) =>
      workload(await load(context, sizes.memory * MIB), context.folder);
  return [
    { name: 'store', role: 'ours', run: runWith(storeDriver) },
    ...stacks.map((name): Contender => ({ name, role: 'ours', run: runWith(stackDriver(name)) })),
    ...PEERS.map(
      ([name, specifier, load]): Contender => ({
        name,
        role: 'peer',
        packages: [specifier],
        run: runWith(load),
      }),
    ),
  ];
}

const storeDriver: LoadDriver = async ({ folder }, memoryBytes) => {
  const { open } = await import('../../../../apps/store/src/index.js');
  return () => drive(open(join(folder, 'data'), { ...BYTES, memoryBytes }));
};

function stackDriver(stack: string): LoadDriver {
  if (!stack.endsWith('/file')) {
    throw badUsage(`${stack} must end in /file: only a real file is as durable as the peers.`);
  }
  return async ({ folder }, memoryBytes) => {
    const { assemble } = await import('../../../../packages/lab/lab/src/index.js');
    return () =>
      drive(
        assemble<Uint8Array, Uint8Array>(stack, {
          ...BYTES,
          memoryBytes,
          path: join(folder, 'data'),
        }).store,
      );
  };
}

interface ByteStore extends Pick<Driver, 'put' | 'get' | 'close'> {
  transaction(work: (transaction: Pick<Driver, 'put'>) => void): void;
  range(range: { gte?: Uint8Array; limit?: number }): Iterable<Entry>;
}

function drive(store: ByteStore): Driver {
  return {
    putMany: (entries) =>
      store.transaction((transaction) => {
        for (const [key, value] of entries) transaction.put(key, value);
      }),
    put: (key, value) => store.put(key, value),
    get: (key) => store.get(key),
    scan(visit, gte, limit): void {
      for (const [key, value] of store.range({ gte, limit })) visit(key, value);
    },
    close: () => store.close(),
  };
}
