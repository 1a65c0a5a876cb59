import { FloatgateError, fieldContents, fieldEnd, roundUp } from '@floatgate/core';
import { NO_BYTES, type RowCursor } from './cursor.js';
import {
  checkFrame,
  FRAME_HEADER_BYTES,
  frameLength,
  type RowFile,
  wholePages,
} from './row-file.js';

/** Reads the rows of a {@link RowFile} that have some ascending ids, a batch of pages at a time. */
export class RowFetcher implements RowCursor {
  bytes: Uint8Array = NO_BYTES;
  start = 0;
  end = 0;
  private readonly buffer: Uint8Array;
  private readonly pageBytes: number;
  private index = -1;
  /** The pages that have been read and not yet entered, last first. */
  private loaded: { page: number; data: Uint8Array }[] = [];
  private page = -1;

  constructor(
    private readonly file: RowFile,
    private readonly ids: Float64Array,
    buffer: Uint8Array,
  ) {
    this.pageBytes = file.space.pageBytes;
    this.buffer = wholePages(buffer, this.pageBytes);
  }

  get id(): number {
    return this.ids[this.index];
  }

  get isWithinPage(): boolean {
    return this.pageOf(this.index + 1) === this.page;
  }

  next(): boolean {
    if (this.index + 1 === this.ids.length) return false;
    const isWithinPage = this.isWithinPage;
    this.index++;
    if (!isWithinPage) this.enterPage();
    const wanted = this.id - this.page * this.pageBytes;
    const frameEnd = frameLength(this.bytes, 0);
    while (this.end < frameEnd) {
      this.start = fieldContents(this.bytes, this.end);
      this.end = fieldEnd(this.bytes, this.end);
      if (this.start === wanted) return true;
    }
    throw new FloatgateError(
      'INVALID_ARGUMENT',
      `${this.id} is not a row's id, or is out of order.`,
    );
  }

  rewind(): void {
    this.index = this.page = -1;
    this.loaded = [];
  }

  private pageOf(index: number): number {
    return Math.floor(this.ids[index] / this.pageBytes);
  }

  private enterPage(): void {
    if (this.loaded.length === 0) this.loadPages();
    const { page, data } = this.loaded[this.loaded.length - 1];
    this.loaded.pop();
    const bytesLeft = (this.file.pageCount - page) * this.pageBytes;
    const length = Math.min(roundUp(frameLength(data, 0), this.pageBytes), bytesLeft);
    this.bytes = data;
    if (length > this.pageBytes) {
      this.bytes = new Uint8Array(length);
      this.bytes.set(data);
      this.file.readPages([{ page: page + 1, data: this.bytes.subarray(this.pageBytes) }]);
    }
    checkFrame(this.bytes, 0, page);
    this.page = page;
    this.end = FRAME_HEADER_BYTES;
  }

  private loadPages(): void {
    const { loaded, pageBytes } = this;
    for (let index = this.index; index < this.ids.length; index++) {
      const page = this.pageOf(index);
      if (page === loaded.at(-1)?.page) continue;
      const offset = loaded.length * pageBytes;
      if (offset === this.buffer.length) break;
      loaded.push({ page, data: this.buffer.subarray(offset, offset + pageBytes) });
    }
    this.file.readPages(loaded);
    loaded.reverse();
  }
}
