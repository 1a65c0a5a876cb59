import { fieldContents, fieldEnd, type PageTransfer, roundUp } from '@floatgate/core';
import type { RowCursor } from './cursor.js';
import {
  checkFrame,
  FRAME_HEADER_BYTES,
  frameLength,
  type RowFile,
  wholePages,
} from './row-file.js';

/** Reads a {@link RowFile} from start to end, each page once. */
export class RowReader implements RowCursor {
  bytes: Uint8Array;
  start = 0;
  end = 0;
  private readonly pageBytes: number;
  private readonly readBytes: number;
  private readonly requestBytes: number;
  /** The page of the file that lies at the start of `bytes`. */
  private firstPage = 0;
  private loadedBytes = 0;
  private frameEnd = 0;

  /** @param concurrency As in `ScanOptions`. */
  constructor(
    private readonly file: RowFile,
    buffer: Uint8Array,
    concurrency?: number,
  ) {
    const { pageBytes, traits } = file.space;
    this.pageBytes = pageBytes;
    this.bytes = wholePages(buffer, pageBytes);
    this.requestBytes = concurrency ? roundUp(traits.stripeBytes, pageBytes) : this.bytes.length;
    this.readBytes = this.requestBytes * (concurrency ?? 1);
  }

  /** The offset of the current row's contents in the file. */
  get id(): number {
    return this.firstPage * this.pageBytes + this.start;
  }

  /** Whether the next row is on this page, so that moving to it leaves earlier rows in place. */
  get isWithinPage(): boolean {
    return this.end < this.frameEnd;
  }

  next(): boolean {
    if (!this.isWithinPage && !this.nextFrame()) return false;
    this.start = fieldContents(this.bytes, this.end);
    this.end = fieldEnd(this.bytes, this.end);
    return true;
  }

  rewind(): void {
    this.firstPage = this.loadedBytes = this.frameEnd = this.end = 0;
  }

  private nextFrame(): boolean {
    const { pageBytes } = this;
    let frame = roundUp(this.frameEnd, pageBytes);
    const page = this.firstPage + frame / pageBytes;
    const bytesLeft = (this.file.pageCount - page) * pageBytes;
    if (bytesLeft === 0) return false;
    frame = this.load(frame, pageBytes);
    const length = Math.min(frameLength(this.bytes, frame), bytesLeft);
    frame = this.load(frame, roundUp(length, pageBytes));
    checkFrame(this.bytes, frame, page);
    this.end = frame + FRAME_HEADER_BYTES;
    this.frameEnd = frame + length;
    return true;
  }

  /** Makes sure that `length` bytes from `offset` are in memory, and returns where they now are. */
  private load(offset: number, length: number): number {
    if (offset + length <= this.loadedBytes) return offset;
    const kept = this.bytes.subarray(offset, this.loadedBytes);
    if (length > this.bytes.length) this.bytes = new Uint8Array(length);
    this.bytes.set(kept);
    this.firstPage += offset / this.pageBytes;
    const bytesLeft = (this.file.pageCount - this.firstPage) * this.pageBytes;
    this.loadedBytes = Math.min(bytesLeft, this.bytes.length, Math.max(length, this.readBytes));
    const transfers: PageTransfer[] = [];
    for (let at = kept.length; at < this.loadedBytes; at += this.requestBytes) {
      const data = this.bytes.subarray(at, Math.min(at + this.requestBytes, this.loadedBytes));
      transfers.push({ page: this.firstPage + at / this.pageBytes, data });
    }
    this.file.readPages(transfers);
    return 0;
  }
}
