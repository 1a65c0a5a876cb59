import type { ByteReader, ByteWriter, PageId } from '@floatgate/core';
import { Difference } from './difference.js';

const RUN_HEADER_BYTES = 4;
/** A run of no bytes ends a frame. */
const END = 0;

/** What a frame says before its runs. */
export interface FrameHeader {
  readonly id: PageId;
  /** Of the whole page, once the frame is applied. */
  readonly checksum: number;
  /** Whether the runs apply to zeros, rather than to the page as it was. */
  readonly startsBlank: boolean;
}

/** Logs the runs of bytes in which `after` differs from `before`. */
export function writeFrame(
  log: ByteWriter,
  header: FrameHeader,
  before: Uint8Array,
  after: Uint8Array,
): void {
  log.uint32(header.id).uint32(header.checksum).uint8(Number(header.startsBlank));
  const difference = new Difference(before, after);
  for (let start = difference.next(0); start < after.length; ) {
    let end = start + 1;
    // A run takes in equal bytes for as long as that is cheaper than starting another.
    for (let next = end; next < after.length && next <= end + RUN_HEADER_BYTES; next++) {
      if (before[next] !== after[next]) end = next + 1;
    }
    log
      .uint16(end - start)
      .uint16(start)
      .raw(after.subarray(start, end));
    start = difference.next(end);
  }
  log.uint16(END);
}

export function readFrameHeader(log: ByteReader): FrameHeader {
  return { id: log.uint32(), checksum: log.uint32(), startsBlank: log.uint8() === 1 };
}

/** Reads on to the end of the frame, applying its runs to `page` if there is one. */
export function readRuns(log: ByteReader, page?: Uint8Array): void {
  for (let length = log.uint16(); length !== END; length = log.uint16()) {
    const offset = log.uint16();
    const bytes = log.raw(length);
    page?.set(bytes, offset);
  }
}
