import { type BlockDevice, FloatgateError, type PageId } from '@floatgate/core';
import {
  BATCH_FRAMES,
  FrameFile,
  type PageImage,
  readTrailer,
  sealFrame,
  TRAILER_BYTES,
} from '@floatgate/page-log';
import type { Master } from './master.js';

const HOME_REGION = 0;
const COPY_REGION = 2;
const LOW_BITS = 2 ** 32;

export interface StoredPage {
  readonly page: Uint8Array;
  /** The page holds every record before this LSN. */
  readonly lsn: number;
}

/**
 * Pages in their home places. Deltas cannot mend a torn page, so unless the device writes pages
 * atomically, a page that redo depends on is first made durable in a double-write area.
 */
export class DataPages {
  readonly pageBytes: number;
  /** The most pages that one `write` takes. */
  readonly batchPages: number;
  private readonly home: FrameFile;
  private readonly copies: FrameFile;
  private readonly mayTear: boolean;
  /** Copies of the pages that the last crash tore, until `mend` writes them home. */
  private readonly rescued = new Map<PageId, Uint8Array>();

  constructor(
    private readonly device: BlockDevice,
    private readonly master: Master,
  ) {
    const { frameBytes } = master.shape;
    const { atomicWriteBytes, capacityBytes } = device.traits;
    this.pageBytes = frameBytes - TRAILER_BYTES;
    this.batchPages = Math.min(BATCH_FRAMES, Math.ceil(capacityBytes / 32 / frameBytes));
    this.home = new FrameFile(master.layout.region(HOME_REGION), frameBytes, 'data');
    this.copies = new FrameFile(master.layout.region(COPY_REGION), frameBytes, 'log');
    this.mayTear = atomicWriteBytes % frameBytes !== 0;
    if (this.copies.region.reservedBytes > 0) this.findTornPages();
  }

  reserve(pageCount: number): void {
    const { frameBytes } = this.home;
    if (this.mayTear) this.copies.region.reserve(this.batchPages * frameBytes);
    this.home.region.reserve(pageCount * frameBytes);
  }

  read(ids: readonly PageId[]): StoredPage[] {
    return readFrames(this.home, ids).map((stored, index) => {
      const frame = this.rescued.get(ids[index])?.slice() ?? stored;
      const trailer = readTrailer(frame);
      if (trailer?.id !== ids[index]) {
        throw new FloatgateError(
          'CORRUPT',
          `Page ${ids[index]} fails its checksum: the device is damaged. Restore a backup.`,
        );
      }
      const lsn = trailer.previous * LOW_BITS + trailer.mark;
      return { page: frame.subarray(0, this.pageBytes), lsn };
    });
  }

  /** Durable on return. `isNeeded` tells the pages that the log alone could not rebuild. */
  write(images: readonly PageImage[], lsn: number, isNeeded: (id: PageId) => boolean): void {
    const epoch = this.master.checkpointNumber;
    const stamp = { epoch, mark: lsn % LOW_BITS, previous: Math.floor(lsn / LOW_BITS) };
    const guarded = this.mayTear ? images.filter(({ id }) => isNeeded(id)) : [];
    this.copies.write(guarded.length, (frame, index) => {
      sealFrame(frame, guarded[index], stamp);
      return index;
    });
    if (guarded.length > 0) this.device.flush();
    this.home.write(images.length, (frame, index) => {
      sealFrame(frame, images[index], stamp);
      return images[index].id;
    });
    this.device.flush();
  }

  /** Must come before the next `write`, which reuses the double-write area. */
  mend(): void {
    const torn = [...this.rescued];
    this.home.write(torn.length, (frame, index) => {
      frame.set(torn[index][1]);
      return torn[index][0];
    });
    this.device.flush();
    this.rescued.clear();
  }

  /** Only copies from a checkpoint that never finished count: the log has moved past the others. */
  private findTornPages(): void {
    for (const copy of readFrames(this.copies, [...Array(this.batchPages).keys()])) {
      const trailer = readTrailer(copy);
      if (trailer?.epoch !== this.master.checkpointNumber) continue;
      if (!readTrailer(readFrames(this.home, [trailer.id])[0])) this.rescued.set(trailer.id, copy);
    }
  }
}

function readFrames(file: FrameFile, positions: readonly number[]): Uint8Array[] {
  const transfers = positions.map((position) => ({
    offsetBytes: position * file.frameBytes,
    data: new Uint8Array(file.frameBytes),
  }));
  if (transfers.length > 0) file.region.read(transfers, file.purpose);
  return transfers.map(({ data }) => data);
}
