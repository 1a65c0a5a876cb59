import {
  type FlashGeometry,
  type FlashTransfer,
  FloatgateError,
  requireInteger,
} from '@floatgate/core';

export function checkBlock({ blockCount }: FlashGeometry, block: number): number {
  return requireInteger('A block number', block, 0, blockCount - 1);
}

/** Checks a whole batch before any of it is served, and returns its data bytes. */
export function checkPages(geometry: FlashGeometry, transfers: readonly FlashTransfer[]): number {
  const { blockCount, pagesPerBlock, pageBytes, spareBytes } = geometry;
  let dataBytes = 0;
  for (const { page, data, offsetBytes = 0, spare, spareOffsetBytes = 0 } of transfers) {
    requireInteger('A page number', page, 0, blockCount * pagesPerBlock - 1);
    if (data) dataBytes += checkFit('page', offsetBytes, data.length, pageBytes);
    if (spare) checkFit('spare area', spareOffsetBytes, spare.length, spareBytes);
  }
  return dataBytes;
}

function checkFit(area: string, offset: number, length: number, areaBytes: number): number {
  if (Number.isInteger(offset) && offset >= 0 && offset + length <= areaBytes) return length;
  throw new FloatgateError(
    'INVALID_ARGUMENT',
    `${length} bytes at offset ${offset} do not fit a ${area} of ${areaBytes} bytes.`,
  );
}
