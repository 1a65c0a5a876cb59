import type { IndexSnapshot, OrderedIndex, PageSnapshot, PageStore } from '@floatgate/core';
import { type PageCacheOptions, PageTransactions } from '@floatgate/page-transactions';
import { SlicedPages } from './sliced-pages.js';

export interface PagesOnIndexOptions extends PageCacheOptions {
  /** From 512 bytes to 64 KiB, fixed by the first commit. Default 4 KiB. */
  readonly pageBytes?: number;
}

export type PagesOnIndexCounters = {
  readonly commits: number;
  /** Times that uncommitted pages went to the index, being too many for memory or for one write. */
  readonly spills: number;
  readonly pagesInUse: number;
};

export interface PagesOnIndex extends PageStore {
  readonly counters: PagesOnIndexCounters;
}

/** A page store whose pages are entries of an index. It has snapshots if the index does. */
export function openPagesOnIndex(
  index: OrderedIndex,
  options: PagesOnIndexOptions = {},
): PagesOnIndex {
  return new IndexedPages(index, new SlicedPages(index, options.pageBytes), options);
}

class IndexedPages extends PageTransactions implements PagesOnIndex {
  readonly snapshot?: () => PageSnapshot;

  constructor(
    index: OrderedIndex,
    private readonly slices: SlicedPages,
    options: PageCacheOptions,
  ) {
    super(slices, options);
    const pin = index.snapshot?.bind(index);
    if (pin) this.snapshot = () => this.snapshotOver(pin());
  }

  get counters(): PagesOnIndexCounters {
    const { commits, spills } = this.slices;
    return { commits, spills, pagesInUse: this.pagesInUse };
  }

  /** An index decides for itself when to do the work that it has put off. */
  checkpoint(): void {
    this.requireIdle();
  }

  private snapshotOver(view: IndexSnapshot): PageSnapshot {
    return {
      root: this.root,
      read: (id) => this.slices.loadCommitted([id], view)[0],
      readMany: (ids) => this.slices.loadCommitted(ids, view),
      release: () => view.release(),
    };
  }
}
