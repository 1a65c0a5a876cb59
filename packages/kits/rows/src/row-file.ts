import {
  crc32,
  type Extent,
  type ExtentSpace,
  FloatgateError,
  type PageTransfer,
  readUint32,
  writeUint32,
} from '@floatgate/core';

/** A frame starts with a CRC-32 of the rest, seeded with its page number, and its length. */
export const FRAME_HEADER_BYTES = 8;

/** Each new extent adds this share of the file, so that the list of them stays short. */
const GROWTH = 1 / 8;

export function sealFrame(bytes: Uint8Array, frame: number, end: number, page: number): void {
  writeUint32(bytes, frame + 4, end - frame);
  writeUint32(bytes, frame, crc32(bytes.subarray(frame + 4, end), page));
}

export function frameLength(bytes: Uint8Array, frame: number): number {
  return readUint32(bytes, frame + 4);
}

export function checkFrame(bytes: Uint8Array, frame: number, page: number): void {
  const length = frameLength(bytes, frame);
  const checksum = crc32(bytes.subarray(frame + 4, frame + length), page);
  if (length > FRAME_HEADER_BYTES && checksum === readUint32(bytes, frame)) return;
  throw new FloatgateError(
    'CORRUPT',
    `Page ${page} of a file of rows did not read back as it was written. Check the device.`,
  );
}

/**
 * Rows in the order they were written, on extents of their own. Only this object knows where those
 * are, so the file lasts no longer than the process: it is for spills and for experiments.
 */
export class RowFile {
  rowCount = 0;
  /** Of the packed rows alone. */
  rowBytes = 0;
  pageCount = 0;
  pagesRead = 0;
  private extents: Extent[] = [];
  private sparePages = 0;

  constructor(readonly space: ExtentSpace) {}

  appendPages(data: Uint8Array): void {
    const pages = data.length / this.space.pageBytes;
    while (this.sparePages < pages) {
      const wanted = Math.max(pages - this.sparePages, Math.floor(this.pageCount * GROWTH));
      const extent = this.space.allocate(wanted, 1);
      this.extents.push(extent);
      this.sparePages += extent.pageCount;
    }
    this.space.write(this.locate(this.pageCount, data));
    this.pageCount += pages;
    this.sparePages -= pages;
  }

  /** One batch. Page numbers count from the start of the file. */
  readPages(transfers: readonly PageTransfer[]): void {
    this.space.read(transfers.flatMap(({ page, data }) => this.locate(page, data)));
    for (const { data } of transfers) this.pagesRead += data.length / this.space.pageBytes;
  }

  /** Gives back the pages that were allocated ahead of need. */
  trim(): void {
    if (this.sparePages === 0) return;
    const last = this.extents[this.extents.length - 1];
    const pageCount = last.pageCount - this.sparePages;
    this.space.free({ firstPage: last.firstPage + pageCount, pageCount: this.sparePages });
    this.extents[this.extents.length - 1] = { firstPage: last.firstPage, pageCount };
    this.sparePages = 0;
  }

  free(): void {
    for (const extent of this.extents) this.space.free(extent);
    this.extents = [];
  }

  private locate(firstPage: number, data: Uint8Array): PageTransfer[] {
    const { pageBytes } = this.space;
    const transfers: PageTransfer[] = [];
    let skip = firstPage;
    let offset = 0;
    for (const extent of this.extents) {
      if (skip < extent.pageCount) {
        const end = Math.min(data.length, offset + (extent.pageCount - skip) * pageBytes);
        transfers.push({ page: extent.firstPage + skip, data: data.subarray(offset, end) });
        offset = end;
        if (offset === data.length) return transfers;
      }
      skip = Math.max(0, skip - extent.pageCount);
    }
    throw new FloatgateError('CLOSED', 'These rows have been freed, or were never written.');
  }
}

/** As many whole pages as `buffer` holds, or else one new page. */
export function wholePages(buffer: Uint8Array, pageBytes: number): Uint8Array {
  if (buffer.length < pageBytes) return new Uint8Array(pageBytes);
  return buffer.subarray(0, buffer.length - (buffer.length % pageBytes));
}
