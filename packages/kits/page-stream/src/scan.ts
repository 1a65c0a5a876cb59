import { type ExtentSpace, FloatgateError, KIB } from '@floatgate/core';
import { spread } from './page-lists.js';
import { readStamp, STAMP_BYTES, type Stamp } from './stamp.js';

const READ_AHEAD_BYTES = 128 * KIB;
/** A scan gives up after this many pages in a row that are not the stream's next. */
const MAX_GAP_PAGES = 16;

export interface ScannedPage {
  readonly page: number;
  readonly stamp: Stamp | undefined;
  /** Lent until the next page is asked for. */
  readonly payload: Uint8Array;
}

export function damaged(page: number): FloatgateError {
  return new FloatgateError('CORRUPT', `Stored page ${page} is damaged. Restore a backup.`);
}

export function* scanPages(space: ExtentSpace, pages: readonly number[]): Generator<ScannedPage> {
  const { pageBytes } = space;
  const stepPages = Math.min(pages.length, Math.ceil(READ_AHEAD_BYTES / pageBytes));
  const data = new Uint8Array(stepPages * pageBytes);
  for (let start = 0; start < pages.length; start += stepPages) {
    const step = pages.slice(start, start + stepPages);
    space.read(spread(step, data, pageBytes), 'metadata');
    for (const [index, page] of step.entries()) {
      const frame = data.subarray(index * pageBytes, (index + 1) * pageBytes);
      yield { page, stamp: readStamp(frame, page), payload: frame.subarray(STAMP_BYTES) };
    }
  }
}

/**
 * The pages of a runway, up to the first that was not written in its turn. A commit is flushed
 * before the next begins, so a gap that a later commit follows is damage and not a power cut.
 */
export function* scanRunway(
  space: ExtentSpace,
  runway: readonly number[],
  firstSerial: number,
): Generator<ScannedPage> {
  let index = 0;
  let gapAt: number | undefined;
  let gapPages = 0;
  for (const scanned of scanPages(space, runway)) {
    const { stamp } = scanned;
    if (stamp?.serial === firstSerial + index) {
      gapPages = 0;
      if (gapAt === undefined) yield scanned;
      else if (index - stamp.ordinal > gapAt) throw damaged(runway[gapAt]);
    } else {
      gapAt ??= index;
      if (++gapPages > MAX_GAP_PAGES) return;
    }
    index++;
  }
}
