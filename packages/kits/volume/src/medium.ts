import {
  type BlockDevice,
  type Extent,
  FloatgateError,
  isFloatgateError,
  type Purpose,
  type Transfer,
} from '@floatgate/core';

export type VolumeCounters = {
  appends: number;
  publishes: number;
  /** Times that the log took more space, each of which rewrites the checkpoint. */
  logGrowths: number;
  /** 1 if opening dropped a last record that was only partly there. */
  tornRecords: number;
  /** Records that were once durable, and that opening with `salvage` had to give up. */
  lostRecords: number;
  /** Copies of the header or checkpoint that opening had to do without. Writing replaces them. */
  damagedHeaders: number;
};

/** The device as a volume uses it: after a write or a flush has failed, it takes no more. */
export class Medium {
  private failure: unknown;

  constructor(
    readonly device: BlockDevice,
    readonly pageBytes: number,
  ) {}

  get hasFailed(): boolean {
    return this.failure !== undefined;
  }

  requireHealthy(): void {
    if (!this.hasFailed) return;
    throw new FloatgateError(
      isFloatgateError(this.failure, 'POWER_CUT') ? 'POWER_CUT' : 'IO_FAILED',
      'An earlier write or flush failed, so what the device holds is unknown. Open it again.',
      { cause: this.failure },
    );
  }

  /** Lack of room is the one failure that leaves the medium usable. */
  write(transfers: readonly Transfer[], purpose: Purpose | undefined): void {
    this.requireHealthy();
    try {
      this.device.write(transfers, purpose);
    } catch (error) {
      if (!isFloatgateError(error, 'DEVICE_FULL')) this.failure = error;
      throw error;
    }
  }

  flush(): void {
    this.failOnError(() => this.device.flush());
  }

  trim(extents: readonly Extent[]): void {
    if (extents.length === 0) return;
    const ranges = extents.map(({ firstPage, pageCount }) => ({
      offsetBytes: firstPage * this.pageBytes,
      lengthBytes: pageCount * this.pageBytes,
    }));
    try {
      this.device.trim(ranges);
    } catch (error) {
      // A trim is advice, and what came before it stands. The next write reports the failure.
      if (!isFloatgateError(error, 'DEVICE_FULL')) this.failure ??= error;
    }
  }

  /** Runs a step whose outcome is in doubt if it throws, even for lack of room. */
  failOnError(step: () => void): void {
    this.requireHealthy();
    try {
      step();
    } catch (error) {
      this.failure ??= error;
      if (!isFloatgateError(error, 'DEVICE_FULL')) throw error;
      this.requireHealthy();
    }
  }

  /** Lays `data` over the extents, taken as one stretch, from `startBytes` into that stretch. */
  spread(extents: readonly Extent[], startBytes: number, data: Uint8Array): Transfer[] {
    const transfers: Transfer[] = [];
    let [skipBytes, doneBytes] = [startBytes, 0];
    for (let index = 0; doneBytes < data.length; index++) {
      const { firstPage, pageCount } = extents[index];
      const roomBytes = pageCount * this.pageBytes - skipBytes;
      if (roomBytes > 0) {
        const part = data.subarray(doneBytes, doneBytes + roomBytes);
        transfers.push({ offsetBytes: firstPage * this.pageBytes + skipBytes, data: part });
        doneBytes += part.length;
      }
      skipBytes = Math.max(0, -roomBytes);
    }
    return transfers;
  }
}

export function corrupt(what: string): FloatgateError {
  return new FloatgateError('CORRUPT', `${what} Restore a backup.`);
}
