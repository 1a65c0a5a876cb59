import {
  type BlockDevice,
  type ByteRange,
  type DeviceSnapshot,
  type DeviceTraits,
  type DeviceTransaction,
  FloatgateError,
  type IoCounters,
  isFloatgateError,
  type Purpose,
  roundUp,
  type TransactionalDevice,
  type Transfer,
} from '@floatgate/core';

/** The device as it once was, readable at page numbers past its end. */
export interface PastView {
  /** Add this to a page's number. */
  readonly firstPage: number;
  release(): void;
}

/**
 * Lends a volume, which knows only block devices, the transactions and snapshots of MV-FTL. Inside
 * {@link atomically} all I/O goes through one transaction. A snapshot appears as one more device's
 * worth of addresses, so that runs and their cache read the past as they read anything else.
 */
export class VersionedDevice implements BlockDevice {
  readonly traits: DeviceTraits;
  readonly io: IoCounters;
  readonly maxTransactionBytes: number;
  /** At least the size of the old versions that the views make the device keep. */
  retainedBytes = 0;
  private readonly snapshot: () => DeviceSnapshot;
  /** By their place in the address space, from 1. */
  private readonly views = new Map<number, DeviceSnapshot>();
  private viewBytes: number;
  private transaction: DeviceTransaction | undefined;
  private heldTrims: ByteRange[] = [];
  private failure: FloatgateError | undefined;

  constructor(private readonly device: TransactionalDevice) {
    if (!device.snapshot) {
      throw new FloatgateError(
        'UNSAFE_DEVICE',
        'Patch Compaction needs a device with snapshots. Use MV-FTL, or the plain LSM-tree.',
      );
    }
    this.snapshot = device.snapshot.bind(device);
    this.traits = device.traits;
    this.io = device.io;
    this.maxTransactionBytes = device.maxTransactionBytes;
    this.viewBytes = device.traits.capacityBytes;
  }

  /** If it throws, memory is ahead of a device that has rolled back, so all later I/O is refused. */
  atomically(action: () => void): void {
    this.transaction = this.device.begin();
    try {
      action();
      this.transaction.commit();
    } catch (error) {
      this.transaction.abort();
      this.failure = new FloatgateError(
        isFloatgateError(error, 'POWER_CUT') ? 'POWER_CUT' : 'IO_FAILED',
        'A table could not be patched. No write is lost: open the tree again.',
        { cause: error },
      );
      throw this.failure;
    } finally {
      this.transaction = undefined;
    }
    this.trim(this.heldTrims.splice(0));
  }

  /** @param pageBytes The volume's. */
  keepPast(pageBytes: number): PastView {
    this.viewBytes = roundUp(this.traits.capacityBytes, pageBytes);
    let place = 1;
    while (this.views.has(place)) place++;
    const view = this.snapshot();
    this.views.set(place, view);
    return {
      firstPage: (place * this.viewBytes) / pageBytes,
      release: () => {
        view.release();
        if (this.views.get(place) === view) this.views.delete(place);
        if (this.views.size === 0) this.retainedBytes = 0;
      },
    };
  }

  read(transfers: readonly Transfer[], purpose?: Purpose): void {
    const present = this.present;
    if (this.views.size === 0) {
      present.read(transfers, purpose);
      return;
    }
    const placeOf = ({ offsetBytes }: Transfer): number => Math.floor(offsetBytes / this.viewBytes);
    for (const place of new Set(transfers.map(placeOf))) {
      const view = this.views.get(place);
      const shiftBytes = view ? place * this.viewBytes : 0;
      const batch = transfers
        .filter((transfer) => placeOf(transfer) === place)
        .map(({ offsetBytes, data }) => ({ offsetBytes: offsetBytes - shiftBytes, data }));
      (view ?? present).read(batch, purpose);
    }
  }

  write(transfers: readonly Transfer[], purpose?: Purpose): void {
    this.present.write(transfers, purpose);
    // A held trim could cover what has just been written.
    this.heldTrims.length = 0;
    if (this.views.size === 0) return;
    const { pageBytes } = this.traits;
    for (const { offsetBytes, data } of transfers) {
      this.retainedBytes += roundUp((offsetBytes % pageBytes) + data.length, pageBytes);
    }
  }

  /** Under a snapshot a trim would free nothing and take entries, so it is dropped. */
  trim(ranges: readonly ByteRange[]): void {
    if (this.transaction) this.heldTrims = this.heldTrims.concat(ranges);
    else if (this.views.size === 0 && !this.failure) this.device.trim(ranges);
  }

  flush(): void {
    if (this.present === this.device) this.device.flush();
  }

  close(): void {
    for (const view of this.views.values()) view.release();
    this.views.clear();
  }

  private get present(): Pick<DeviceTransaction, 'read' | 'write'> {
    if (this.failure) throw this.failure;
    return this.transaction ?? this.device;
  }
}
