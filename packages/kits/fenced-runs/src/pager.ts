import { BufferPool, lruPolicy } from '@floatgate/buffer-pool';
import { type ExtentSpace, FloatgateError, type PageTransfer } from '@floatgate/core';
import { Stretch } from '@floatgate/sorted-runs';
import { isIntact } from './page.js';
import type { Run } from './run.js';
import type { Settings } from './settings.js';

/** Reads and checks the pages of runs. No buffer is reused, so a view of one stays valid. */
export class Pager {
  private readonly pool: BufferPool;
  /** Each run gets cache ids of its own, so the pages of a freed one simply age out. */
  private readonly firstIds = new WeakMap<Run, number>();
  private nextId = 0;

  constructor(
    private readonly space: ExtentSpace,
    readonly settings: Settings,
  ) {
    this.pool = new BufferPool({ memoryBytes: settings.cacheBytes, policy: lruPolicy() });
  }

  get cachedBytes(): number {
    return this.pool.usedBytes;
  }

  page(run: Run, number: number): Uint8Array {
    return this.pool.get(this.firstIdOf(run) + number) ?? this.pages(run, [number])[0];
  }

  /** Whatever is not cached is read in one batch, each page once. */
  pages(run: Run, numbers: readonly number[]): Uint8Array[] {
    const firstId = this.firstIdOf(run);
    const missing = new Map<number, Uint8Array>();
    const pages = numbers.map((number) => {
      const known = this.pool.get(firstId + number) ?? missing.get(number);
      if (known) return known;
      const page = new Uint8Array(this.settings.pageBytes);
      missing.set(number, page);
      return page;
    });
    if (missing.size === 0) return pages;
    this.space.read([...missing].flatMap(([number, page]) => this.transfers(run, number, page)));
    for (const [number, page] of missing) {
      this.pool.set(firstId + number, checked(page, run, number), page.length);
    }
    return pages;
  }

  /** Consecutive pages in one request, past the cache. */
  stream(run: Run, first: number, count: number): Uint8Array[] {
    const { pageBytes } = this.settings;
    const bytes = new Uint8Array(count * pageBytes);
    this.space.read(this.transfers(run, first, bytes));
    return Array.from({ length: count }, (_, at) =>
      checked(bytes.subarray(at * pageBytes, (at + 1) * pageBytes), run, first + at),
    );
  }

  private transfers(run: Run, first: number, data: Uint8Array): PageTransfer[] {
    const { pageBytes } = this.space;
    const stretch = new Stretch(run.extents, pageBytes);
    return stretch.transfers((first * this.settings.pageBytes) / pageBytes, data);
  }

  private firstIdOf(run: Run): number {
    let firstId = this.firstIds.get(run);
    if (firstId === undefined) {
      firstId = this.nextId;
      this.firstIds.set(run, firstId);
      this.nextId += run.pageCount;
    }
    return firstId;
  }
}

function checked(page: Uint8Array, run: Run, number: number): Uint8Array {
  if (isIntact(page, run.id, number)) return page;
  throw new FloatgateError(
    'CORRUPT',
    `Page ${number} of run ${run.id} is damaged or missing. Restore a backup.`,
  );
}
