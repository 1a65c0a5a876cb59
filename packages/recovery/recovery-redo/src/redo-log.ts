import { concatBytes, FloatgateError, isFilledWith } from '@floatgate/core';
import { FrameFile, readTrailer, sealFrame, TRAILER_BYTES } from '@floatgate/page-log';
import type { Region } from '@floatgate/regions';
import type { Master } from './master.js';
import type { Shape } from './options.js';

/** The records that became durable together. Their LSN is the number of their first log page. */
export interface Group {
  readonly lsn: number;
  readonly records: Uint8Array;
}

/** A log page's mark is twice the bytes that it holds, plus one if it ends a group. */
const COMMIT_BIT = 1;
const SCAN_PAGES = 8;

/** A circular log of committed records. A force starts a new page, so none is ever rewritten. */
export class RedoLog {
  readonly payloadBytes: number;
  /** The LSN of the group that is being gathered. Every earlier one is durable. */
  lsn = 0;
  /** The size of that group so far. */
  groupBytes = 0;
  forces = 0;
  private nextPage = 0;
  private bufferedBytes = 0;
  private readonly buffer: Uint8Array;
  private readonly file: FrameFile;

  constructor(
    region: Region,
    private readonly shape: Shape,
    bufferPages: number,
    private readonly master: Master,
  ) {
    this.payloadBytes = shape.logPageBytes - TRAILER_BYTES;
    this.buffer = new Uint8Array(bufferPages * this.payloadBytes);
    this.file = new FrameFile(region, shape.logPageBytes, 'log');
  }

  get bufferBytes(): number {
    return this.buffer.length;
  }

  /** Claims the device's space for the log up to that page, or throws `DEVICE_FULL`. */
  reserve(endPage: number): void {
    this.file.region.reserve(Math.min(endPage, this.shape.logPages) * this.shape.logPageBytes);
  }

  append(bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length; ) {
      if (this.bufferedBytes === this.buffer.length) this.writeBuffer(false);
      const part = bytes.subarray(done, done + this.buffer.length - this.bufferedBytes);
      this.buffer.set(part, this.bufferedBytes);
      this.bufferedBytes += part.length;
      done += part.length;
    }
    this.groupBytes += bytes.length;
  }

  /** Ends the group with a commit mark. The caller flushes the device. */
  endGroup(): void {
    this.writeBuffer(true);
    this.lsn = this.nextPage;
    this.groupBytes = 0;
    this.forces++;
  }

  /** The whole groups from `startLsn` on. Afterwards, the log continues behind the last. */
  *recover(startLsn: number): Generator<Group> {
    const { logPageBytes, logPages } = this.shape;
    const { checkpointLsn, checkpointNumber } = this.master;
    let parts: Uint8Array[] = [];
    this.lsn = startLsn;
    for (const [number, page] of this.scan(startLsn, startLsn + logPages)) {
      const trailer = readTrailer(page);
      if (!trailer && isFilledWith(page, 0)) break;
      if (!trailer) continue;
      // Each restart checkpoints, so what an earlier crash left past the end has an older number.
      const isLeftOver = number >= checkpointLsn && trailer.epoch !== checkpointNumber;
      if (trailer.id !== number >>> 0 || isLeftOver) break;
      // A group only begins once the one before is durable, so this is no torn tail.
      if (trailer.previous !== this.lsn >>> 0) throw damaged(this.lsn % logPages, logPageBytes);
      parts.push(page.subarray(0, trailer.mark >>> 1));
      if (!(trailer.mark & COMMIT_BIT) || this.lsn + parts.length <= number) continue;
      yield { lsn: this.lsn, records: concatBytes(parts) };
      parts = [];
      this.lsn = number + 1;
    }
    if (this.lsn < checkpointLsn) throw damaged(this.lsn % logPages, logPageBytes);
    this.nextPage = this.lsn;
  }

  private *scan(start: number, end: number): Generator<[number, Uint8Array]> {
    const { logPageBytes, logPages } = this.shape;
    for (let first = start; first < end; first += SCAN_PAGES) {
      const transfers = Array.from({ length: Math.min(SCAN_PAGES, end - first) }, (_, index) => ({
        offsetBytes: ((first + index) % logPages) * logPageBytes,
        data: new Uint8Array(logPageBytes),
      }));
      this.file.region.read(transfers, 'log');
      for (const [index, { data }] of transfers.entries()) yield [first + index, data];
    }
  }

  private writeBuffer(endsGroup: boolean): void {
    const { payloadBytes } = this;
    const count = Math.ceil(this.bufferedBytes / payloadBytes);
    this.buffer.fill(0, this.bufferedBytes, count * payloadBytes);
    this.file.write(count, (frame, index) => {
      const start = index * payloadBytes;
      const usedBytes = Math.min(payloadBytes, this.bufferedBytes - start);
      const mark = 2 * usedBytes + (endsGroup && index === count - 1 ? COMMIT_BIT : 0);
      sealFrame(
        frame,
        { id: this.nextPage + index, page: this.buffer.subarray(start, start + payloadBytes) },
        { epoch: this.master.checkpointNumber, mark, previous: this.lsn },
      );
      return (this.nextPage + index) % this.shape.logPages;
    });
    this.nextPage += count;
    this.bufferedBytes = 0;
  }
}

function damaged(position: number, logPageBytes: number): FloatgateError {
  return new FloatgateError(
    'CORRUPT',
    `The redo log is damaged after byte ${position * logPageBytes}, and committed transactions ` +
      'follow the damage. Restore a backup.',
  );
}
