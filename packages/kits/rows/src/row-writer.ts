import {
  type ExtentSpace,
  MAX_FIELD_HEADER_BYTES,
  roundUp,
  writeFieldHeader,
} from '@floatgate/core';
import { FRAME_HEADER_BYTES, RowFile, sealFrame, wholePages } from './row-file.js';
import { copySpan } from './spans.js';

/** Fills a {@link RowFile}. A frame is one page of rows, or the pages of one longer row. */
export class RowWriter {
  private readonly file: RowFile;
  private readonly pageBytes: number;
  private readonly buffer: Uint8Array;
  /** Where the open frame starts in the buffer, and where its rows end. */
  private frame = 0;
  private end = FRAME_HEADER_BYTES;

  constructor(space: ExtentSpace, buffer: Uint8Array) {
    this.file = new RowFile(space);
    this.pageBytes = space.pageBytes;
    this.buffer = wholePages(buffer, space.pageBytes);
  }

  add(bytes: Uint8Array, start: number, end: number): void {
    const length = end - start;
    const neededBytes = MAX_FIELD_HEADER_BYTES + length;
    this.file.rowCount++;
    this.file.rowBytes += length;
    if (this.end + neededBytes > this.frame + this.pageBytes) {
      this.closeFrame();
      if (FRAME_HEADER_BYTES + neededBytes > this.pageBytes) {
        this.addLongRow(bytes, start, end);
        return;
      }
    }
    this.end = copySpan(
      bytes,
      start,
      end,
      this.buffer,
      writeFieldHeader(this.buffer, this.end, length),
    );
  }

  /** Writes what is left. The buffer is then the caller's again. */
  finish(): RowFile {
    this.closeFrame();
    this.flush();
    this.file.trim();
    return this.file;
  }

  private closeFrame(): void {
    if (this.end === this.frame + FRAME_HEADER_BYTES) return;
    sealFrame(this.buffer, this.frame, this.end, this.file.pageCount + this.frame / this.pageBytes);
    this.buffer.fill(0, this.end, this.frame + this.pageBytes);
    this.frame += this.pageBytes;
    this.end = this.frame + FRAME_HEADER_BYTES;
    if (this.frame === this.buffer.length) this.flush();
  }

  private flush(): void {
    if (this.frame > 0) this.file.appendPages(this.buffer.subarray(0, this.frame));
    this.frame = 0;
    this.end = FRAME_HEADER_BYTES;
  }

  private addLongRow(bytes: Uint8Array, start: number, end: number): void {
    this.flush();
    const pages = new Uint8Array(
      FRAME_HEADER_BYTES + MAX_FIELD_HEADER_BYTES + end - start + this.pageBytes,
    );
    const frameEnd = copySpan(
      bytes,
      start,
      end,
      pages,
      writeFieldHeader(pages, FRAME_HEADER_BYTES, end - start),
    );
    sealFrame(pages, 0, frameEnd, this.file.pageCount);
    this.file.appendPages(pages.subarray(0, roundUp(frameEnd, this.pageBytes)));
  }
}
