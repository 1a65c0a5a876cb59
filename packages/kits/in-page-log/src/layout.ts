import { type FlashGeometry, FloatgateError, KIB, requireInteger } from '@floatgate/core';

export interface InPageOptions {
  /**
   * A data page on the chip, of which 44 bytes are the scheme's: a whole number of flash pages.
   * Only a blank chip takes it. Default 8 KiB, or 4 KiB in blocks of under 128 KiB.
   */
  readonly pageBytes?: number;
  /**
   * The log region of each erase unit, rounded up to whole data pages. Only a blank chip takes it.
   * Default: 16 sectors or a sixteenth of the block, whichever is more, up to half the block.
   */
  readonly logRegionBytes?: number;
  /**
   * The papers' τ: a merge that would carry more than this share of the log region gives way to an
   * overflow block. Default 0.5.
   */
  readonly maxCarryShare?: number;
  /** The length of the system log that starts a checkpoint. Default 1. */
  readonly systemLogBlocks?: number;
}

/** How an erase unit is divided. */
export interface Layout {
  readonly blockBytes: number;
  readonly frameBytes: number;
  readonly pagesPerUnit: number;
  /** The least that the chip can program, and at least 512 bytes. */
  readonly sectorBytes: number;
  readonly sectorsPerUnit: number;
}

const MIN_SECTOR_BYTES = 512;
const MAX_FRAME_BYTES = 64 * KIB;
const USUAL_SECTORS = 16;

export function chooseLayout(geometry: FlashGeometry, options: InPageOptions): Layout {
  const blockBytes = geometry.pageBytes * geometry.pagesPerBlock;
  const usualBytes = Math.min(blockBytes < 128 * KIB ? 4 * KIB : 8 * KIB, blockBytes / 2);
  const { pageBytes = geometry.pageBytes * Math.ceil(usualBytes / geometry.pageBytes) } = options;
  requireInteger('pageBytes', pageBytes, MIN_SECTOR_BYTES, MAX_FRAME_BYTES);
  const usualLogBytes = Math.max(USUAL_SECTORS * sectorBytesOf(geometry), blockBytes / 16);
  const { logRegionBytes = Math.floor(Math.min(usualLogBytes, blockBytes / 2)) } = options;
  requireInteger('logRegionBytes', logRegionBytes, 1);
  const pagesPerUnit = Math.floor((blockBytes - logRegionBytes) / pageBytes);
  const fits = geometry.pageBytes >= MIN_SECTOR_BYTES && pageBytes % geometry.pageBytes === 0;
  if (fits && pagesPerUnit >= 1) return layoutOf(geometry, pageBytes, pagesPerUnit);
  throw new FloatgateError(
    'INVALID_ARGUMENT',
    `Pages of ${pageBytes} bytes and a log region of ${logRegionBytes} do not suit blocks of ` +
      `${geometry.pagesPerBlock} × ${geometry.pageBytes} bytes. A page must be whole flash pages ` +
      `of at least ${MIN_SECTOR_BYTES} bytes, and a block must hold one page and the log region.`,
  );
}

export function layoutOf(
  geometry: FlashGeometry,
  frameBytes: number,
  pagesPerUnit: number,
): Layout {
  const blockBytes = geometry.pageBytes * geometry.pagesPerBlock;
  const sectorBytes = sectorBytesOf(geometry);
  const sectorsPerUnit = (blockBytes - pagesPerUnit * frameBytes) / sectorBytes;
  return { blockBytes, frameBytes, pagesPerUnit, sectorBytes, sectorsPerUnit };
}

function sectorBytesOf({ pageBytes, programsPerPage }: FlashGeometry): number {
  let sectors = Math.max(1, Math.min(programsPerPage, Math.floor(pageBytes / MIN_SECTOR_BYTES)));
  while (pageBytes % sectors !== 0) sectors--;
  return pageBytes / sectors;
}
