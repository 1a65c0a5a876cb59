import { type BlockDevice, Random } from '@floatgate/core';

const BATCH_PAGES = 64;

/** Enough to use up the spare area of an FTL, and set its collector going. */
const OVERWRITTEN_SHARE = 0.5;

/**
 * Leaves a device as years of use would: every page written, and half of them written again at
 * random. It writes zeros, so the device still reads as blank.
 */
export function ageDevice(device: BlockDevice, seed: number): void {
  const { capacityBytes, pageBytes } = device.traits;
  const pageCount = Math.floor(capacityBytes / pageBytes);
  const data = new Uint8Array(pageBytes);
  const write = (pages: number[]): void =>
    device.write([...new Set(pages)].map((page) => ({ offsetBytes: page * pageBytes, data })));
  for (let first = 0; first < pageCount; first += BATCH_PAGES) {
    write(
      Array.from({ length: Math.min(BATCH_PAGES, pageCount - first) }, (_, index) => first + index),
    );
  }
  const random = new Random(seed);
  for (let done = 0; done < pageCount * OVERWRITTEN_SHARE; done += BATCH_PAGES) {
    write(Array.from({ length: BATCH_PAGES }, () => random.below(pageCount)));
  }
  device.flush();
}
