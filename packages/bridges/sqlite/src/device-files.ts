import {
  type BlockDevice,
  type DeviceTransaction,
  type Format,
  isFloatgateError,
  type TransactionalDevice,
} from '@floatgate/core';
import { openRegions } from '@floatgate/regions';
import { CachedFile } from './cached-file.js';

export type SqliteCounters = {
  /** Bytes that SQLite asked to write, before they are rounded to blocks. */
  databaseBytesWritten: number;
  journalBytesWritten: number;
  walBytesWritten: number;
  /** Commits that were one transaction of the device. */
  atomicCommits: number;
  /** Transactions that wrote a rollback journal. In atomic mode, those too large to do without. */
  journals: number;
  checkpoints: number;
};

export type FileKind = 'database' | 'journal' | 'wal';

const FORMAT: Format = { name: 'SQLite database', magic: 'FGsq', version: 1 };
/** From a journal's end, this reaches past the magic of any header that could come next. */
const NEXT_JOURNAL_HEADER_BYTES = 512 + 8;

export const isTransactional = (device: BlockDevice): device is TransactionalDevice =>
  'begin' in device;

/** A database, its rollback journal and its log, sharing one device. */
export class DeviceFiles {
  readonly counters: SqliteCounters = {
    databaseBytesWritten: 0,
    journalBytesWritten: 0,
    walBytesWritten: 0,
    atomicCommits: 0,
    journals: 0,
    checkpoints: 0,
  };
  readonly files: Readonly<Record<FileKind, CachedFile>>;
  readonly isBlank: boolean;
  private transaction: DeviceTransaction | undefined;
  private journalEndBytes = 0;
  private isFallingBack = false;

  /** @param atomicDevice The same device, if SQLite is to commit through its transactions. */
  constructor(
    device: BlockDevice,
    readonly atomicDevice: TransactionalDevice | undefined,
    cacheBytes: number,
  ) {
    const layout = openRegions(this.routed(device), FORMAT);
    this.isBlank = layout.region(0).reservedBytes + layout.region(1).reservedBytes === 0;
    this.files = {
      database: new CachedFile(device, layout.region(0), 'data', cacheBytes / 4),
      journal: new CachedFile(device, layout.region(1), 'log', cacheBytes / 4),
      wal: new CachedFile(device, layout.region(2), 'log', cacheBytes / 2),
    };
  }

  write(kind: FileKind, offsetBytes: number, data: Uint8Array): void {
    if (kind === 'database' && this.isFallingBack) this.secureJournal();
    this.files[kind].write(offsetBytes, data);
    this.counters[`${kind}BytesWritten`] += data.length;
    if (kind !== 'journal') return;
    if (this.journalEndBytes === 0) this.counters.journals++;
    this.journalEndBytes = Math.max(this.journalEndBytes, offsetBytes + data.length);
  }

  delete(kind: FileKind): void {
    if (kind === 'journal') this.journalEndBytes = 0;
    this.files[kind].delete();
  }

  beginBatch(): void {
    this.files.database.sync();
    this.files.database.isHeld = true;
  }

  /** False if the batch is more than the device can commit. SQLite then uses its journal. */
  commitBatch(): boolean {
    try {
      this.files.database.commitThrough((writeAll) => {
        this.transaction = this.atomicDevice?.begin();
        writeAll();
        this.transaction?.commit();
      });
    } catch (error) {
      this.transaction?.abort();
      if (isFloatgateError(error, 'TRANSACTION_TOO_LARGE')) return false;
      throw error;
    } finally {
      this.transaction = undefined;
    }
    this.files.database.isHeld = false;
    this.counters.atomicCommits++;
    return true;
  }

  rollBackBatch(): void {
    this.files.database.discard();
    this.files.database.isHeld = false;
    this.isFallingBack = true;
  }

  /**
   * After a batch fails, SQLite copies its journal from memory to the file and goes straight on to
   * overwrite the database. It did its syncs, and its search for a stale header after the journal's
   * end, while the journal was still in memory, so both are made up for here.
   */
  private secureJournal(): void {
    if (this.journalEndBytes > 0) {
      this.files.journal.write(this.journalEndBytes, new Uint8Array(NEXT_JOURNAL_HEADER_BYTES));
      this.files.journal.syncHeaderLast();
    }
    this.isFallingBack = false;
  }

  /** The device, with writes going to the open transaction while there is one. */
  private routed(device: BlockDevice): BlockDevice {
    return {
      traits: device.traits,
      io: device.io,
      read: (transfers, purpose) => device.read(transfers, purpose),
      write: (transfers, purpose) => (this.transaction ?? device).write(transfers, purpose),
      trim: (ranges) => device.trim(ranges),
      flush: () => device.flush(),
      close: () => device.close(),
    };
  }
}
