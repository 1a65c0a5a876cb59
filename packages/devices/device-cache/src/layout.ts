import {
  ByteReader,
  ByteWriter,
  FloatgateError,
  KIB,
  MIB,
  requireInteger,
  roundUp,
  SEAL_BYTES,
} from '@floatgate/core';
import { SUPERBLOCK_BYTES } from '@floatgate/regions';
import { type CacheDevices, type CacheOptions, DEFAULT_MEMORY_BYTES, refuse } from './settings.js';

/** A directory block's own number comes before its entries. */
export const BLOCK_NUMBER_BYTES = 4;
export const ENTRY_BYTES = 12;

const GROWING_SSD_CACHE_BYTES = 256 * MIB;
const MAX_PAGE_BYTES = MIB;
const MAX_BLOCK_BYTES = 4 * KIB;
const MAX_SPARE_SLOTS = 64;
/** Below what a `Map` holds, with room for the history of pages that are not resident. */
const MAX_RESIDENT_PAGES = 2 ** 22;

/** Where things lie on the SSD: the superblock, the directory's blocks, and the slots. */
export class Layout {
  /** Slots beyond the residents', so that this many evictions can share their flushes. */
  readonly spareSlots: number;
  readonly slots: number;
  readonly entriesPerBlock: number;
  readonly blocks: number;
  private readonly slotsStartBytes: number;

  constructor(
    readonly pageBytes: number,
    readonly blockBytes: number,
    readonly residentPages: number,
    readonly hddBytes: number,
  ) {
    this.spareSlots = Math.min(MAX_SPARE_SLOTS, Math.ceil(residentPages / 16) + 1);
    this.slots = residentPages + this.spareSlots;
    this.entriesPerBlock = Math.floor((blockBytes - SEAL_BYTES - BLOCK_NUMBER_BYTES) / ENTRY_BYTES);
    this.blocks = Math.ceil(this.slots / this.entriesPerBlock);
    this.slotsStartBytes = roundUp(this.offsetOfBlock(this.blocks), pageBytes);
  }

  get endBytes(): number {
    return this.offsetOfSlot(this.slots);
  }

  offsetOfBlock(block: number): number {
    return SUPERBLOCK_BYTES + block * this.blockBytes;
  }

  offsetOfSlot(slot: number): number {
    return this.slotsStartBytes + slot * this.pageBytes;
  }

  encode(): Uint8Array {
    const { pageBytes, blockBytes, residentPages, hddBytes } = this;
    return new ByteWriter()
      .uint32(pageBytes)
      .uint32(blockBytes)
      .uint32(residentPages)
      .float64(hddBytes)
      .bytes();
  }
}

/** The layout for a blank SSD. */
export function planLayout({ ssd, hdd }: CacheDevices, options: CacheOptions): Layout {
  const { pageBytes = Math.max(ssd.traits.pageBytes, hdd.traits.pageBytes) } = options;
  requireInteger(
    'pageBytes',
    pageBytes,
    Math.max(ssd.traits.sectorBytes, hdd.traits.sectorBytes),
    MAX_PAGE_BYTES,
  );
  if (!Number.isInteger(Math.log2(pageBytes)))
    refuse(`pageBytes must be a power of two, but is ${pageBytes}.`);
  requireInteger('memoryBytes', options.memoryBytes ?? DEFAULT_MEMORY_BYTES, pageBytes);
  const { capacityBytes, sectorBytes, atomicWriteBytes } = ssd.traits;
  const blockBytes = Math.max(sectorBytes, commonUnit(atomicWriteBytes, MAX_BLOCK_BYTES));
  const holding = (pages: number): Layout =>
    new Layout(pageBytes, blockBytes, pages, hdd.traits.capacityBytes);
  const { cacheBytes = Number.isFinite(capacityBytes) ? undefined : GROWING_SSD_CACHE_BYTES } =
    options;
  let pages = Math.min(MAX_RESIDENT_PAGES, Math.ceil(capacityBytes / pageBytes));
  if (cacheBytes === undefined) {
    while (pages > 1 && holding(pages).endBytes > capacityBytes) pages--;
  } else {
    requireInteger('cacheBytes', cacheBytes, pageBytes, MAX_RESIDENT_PAGES * pageBytes);
    pages = Math.floor(cacheBytes / pageBytes);
  }
  const layout = holding(pages);
  if (layout.endBytes <= capacityBytes) return layout;
  throw new FloatgateError(
    'DEVICE_FULL',
    `A cache of ${pages * pageBytes} bytes needs an SSD of ${layout.endBytes}, and this one has ` +
      `${capacityBytes}. Use a larger SSD or a smaller cacheBytes.`,
  );
}

/** The layout that a superblock describes, if it suits these devices and options. */
export function decodeLayout(
  payload: Uint8Array,
  { ssd, hdd }: CacheDevices,
  options: CacheOptions,
): Layout {
  const reader = new ByteReader(payload);
  const layout = new Layout(reader.uint32(), reader.uint32(), reader.uint32(), reader.float64());
  const { pageBytes, blockBytes, hddBytes } = layout;
  if (hddBytes !== hdd.traits.capacityBytes) {
    throw new FloatgateError(
      'INCOMPATIBLE',
      `This SSD caches a disk of ${hddBytes} bytes, not one of ${hdd.traits.capacityBytes}. Open it with its own disk.`,
    );
  }
  if ((options.pageBytes ?? pageBytes) !== pageBytes) {
    throw new FloatgateError(
      'INCOMPATIBLE',
      `This cache has pages of ${pageBytes} bytes. Leave pageBytes out.`,
    );
  }
  if (ssd.traits.atomicWriteBytes % blockBytes !== 0) {
    throw new FloatgateError(
      'UNSAFE_DEVICE',
      `This cache needs atomic writes of ${blockBytes} bytes. Open it on the SSD that it was made on.`,
    );
  }
  requireInteger('memoryBytes', options.memoryBytes ?? DEFAULT_MEMORY_BYTES, pageBytes);
  return layout;
}

/** The largest unit that divides both sizes. */
export function commonUnit(leftBytes: number, rightBytes: number): number {
  return rightBytes === 0 ? leftBytes : commonUnit(rightBytes, leftBytes % rightBytes);
}
