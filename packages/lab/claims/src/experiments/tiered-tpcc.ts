import { type IoCounters, MIB, type PageId } from '@floatgate/core';
import { type Cache, type CacheOptions, openCache, type PageCosts } from '@floatgate/device-cache';
import { createMemoryDevice } from '@floatgate/device-memory';
import { TPCC_PAGE_BYTES, TPCC_PAGES, TpccPages, type TpccStore } from './tpcc-pages.js';

/** Those of the paper's Section 3. */
const COSTS: PageCosts = { hddRead: 12, hddWrite: 12.5, ssdRead: 0.16, ssdWrite: 0.4 };
const WARM_UP_TRANSACTIONS = 2000;
const MEASURED_TRANSACTIONS = 2000;
/** How many of the next victims the cleaner looks at after each transaction. */
const CLEANER_DEPTH = 8;

/** What one page did while it was on the SSD, or while it was not. */
export interface PageUse {
  accesses: number;
  misses: number;
  /** Edits that found the page clean. Each leads to one physical write. */
  writes: number;
}

export interface TieredRun {
  /** Every request to either device, the directory's included, at the cost of a page. */
  readonly cost: number;
  readonly pages: readonly { readonly on: PageUse; readonly off: PageUse }[];
}

/** A server that works in the cache's buffer pool, and has its log on some other device. */
class Server implements TpccStore {
  readonly pages = Array.from({ length: TPCC_PAGES }, () => ({
    on: { accesses: 0, misses: 0, writes: 0 },
    off: { accesses: 0, misses: 0, writes: 0 },
  }));
  private readonly data = new Uint8Array(TPCC_PAGE_BYTES);
  /** The page whose edit is in `data`. It goes back to the pool before the next access. */
  private latched: PageId | undefined;

  constructor(private readonly cache: Cache) {}

  begin(): ReturnType<TpccStore['begin']> {
    return {
      // The disk's zeros serve as the loaded database.
      allocate: () => TPCC_PAGES,
      read: (id) => this.access(id, false),
      edit: (id) => this.access(id, true),
      commit: () => {
        this.unlatch();
        this.cache.clean(CLEANER_DEPTH);
      },
    };
  }

  private access(id: PageId, isEdit: boolean): Uint8Array {
    this.unlatch();
    const { cache, data } = this;
    const use = this.pages[id][cache.isResident(id) ? 'on' : 'off'];
    const state = cache.bufferStateOf(id);
    use.accesses++;
    if (state === 'absent') use.misses++;
    if (isEdit && state !== 'dirty') use.writes++;
    cache.read([{ offsetBytes: id * TPCC_PAGE_BYTES, data }]);
    if (isEdit) this.latched = id;
    return data;
  }

  private unlatch(): void {
    if (this.latched === undefined) return;
    this.cache.write([{ offsetBytes: this.latched * TPCC_PAGE_BYTES, data: this.data }]);
    this.latched = undefined;
  }
}

/** TPC-C on 30 MB of pages with a 10 MiB SSD: the paper's sizes, in megabytes for gigabytes. */
export function runTieredTpcc(options: CacheOptions): TieredRun {
  const ssd = createMemoryDevice();
  const hdd = createMemoryDevice();
  const sizes = { pageBytes: TPCC_PAGE_BYTES, cacheBytes: 10 * MIB };
  const cache = openCache({ ssd, hdd }, { ...sizes, costs: COSTS, ...options });
  const server = new Server(cache);
  const workload = new TpccPages(server, 40);
  const weigh = ({ reads, writes }: IoCounters, read: number, write: number): number =>
    reads * read + writes * write;
  const costSoFar = (): number =>
    weigh(hdd.io, COSTS.hddRead, COSTS.hddWrite) + weigh(ssd.io, COSTS.ssdRead, COSTS.ssdWrite);
  workload.run(WARM_UP_TRANSACTIONS);
  const before = costSoFar();
  workload.run(MEASURED_TRANSACTIONS);
  return { cost: costSoFar() - before, pages: server.pages };
}
