import {
  type DeviceSnapshot,
  FloatgateError,
  type PageId,
  type PageSnapshot,
  type PageStore,
  type TransactionalDevice,
} from '@floatgate/core';
import { type PageCacheOptions, PageTransactions } from '@floatgate/page-transactions';
import { HomePages } from './home-pages.js';

export interface DeviceStoreOptions extends PageCacheOptions {
  /** Fixed when formatting. Default: the device's page, kept from 4 to 16 KiB. */
  readonly pageBytes?: number;
}

export type DeviceStoreCounters = {
  readonly commits: number;
  /** Times that uncommitted pages went to the device for lack of memory. */
  readonly spills: number;
  readonly pagesInUse: number;
};

export interface DeviceStore extends PageStore {
  readonly counters: DeviceStoreCounters;
}

/** A page store with no log: the device makes each commit atomic, and keeps any snapshots. */
export function openDeviceStore(
  device: TransactionalDevice,
  options: DeviceStoreOptions = {},
): DeviceStore {
  if (typeof device.begin !== 'function') {
    throw new FloatgateError(
      'UNSAFE_DEVICE',
      'This device has no transactions. Use X-FTL or MV-FTL, or a page store that has a log.',
    );
  }
  return new LoglessStore(device, new HomePages(device, options.pageBytes), options);
}

class LoglessStore extends PageTransactions implements DeviceStore {
  readonly snapshot?: () => PageSnapshot;
  private readonly snapshots = new Set<PageSnapshot>();

  constructor(
    device: TransactionalDevice,
    private readonly home: HomePages,
    options: PageCacheOptions,
  ) {
    super(home, options);
    const pin = device.snapshot?.bind(device);
    if (pin) this.snapshot = () => this.snapshotOver(pin());
  }

  get counters(): DeviceStoreCounters {
    const { commits, spills } = this.home;
    return { commits, spills, pagesInUse: this.pagesInUse };
  }

  /** A commit leaves nothing for later. */
  checkpoint(): void {
    this.requireIdle();
  }

  override close(): void {
    for (const snapshot of this.snapshots) snapshot.release();
    super.close();
  }

  /** Pages that have not changed since the snapshot share the cache; the others bypass it. */
  private snapshotOver(view: DeviceSnapshot): PageSnapshot {
    const changed = new Set<PageId>();
    const hasChanged = (id: PageId): boolean => changed.has(id) || this.home.written.has(id);
    const readMany = (ids: readonly PageId[]): Uint8Array[] => {
      if (!this.snapshots.has(snapshot)) {
        throw new FloatgateError('CLOSED', 'This snapshot has been released. Take another.');
      }
      const old = this.home.load(ids.filter(hasChanged), view).reverse();
      const current = this.readMany(ids.filter((id) => !hasChanged(id))).reverse();
      return ids.map((id) => (hasChanged(id) ? old : current).pop() as Uint8Array);
    };
    const snapshot: PageSnapshot = {
      root: this.root,
      read: (id) => readMany([id])[0],
      readMany,
      release: () => {
        this.snapshots.delete(snapshot);
        this.home.changeSets.delete(changed);
        view.release();
      },
    };
    this.snapshots.add(snapshot);
    this.home.changeSets.add(changed);
    return snapshot;
  }
}
