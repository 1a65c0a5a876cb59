import {
  type BlockDevice,
  ByteReader,
  ByteWriter,
  type DeviceTraits,
  FloatgateError,
  type Format,
  isFilledWith,
  KIB,
  type NodeId,
  type Purpose,
  requireInteger,
} from '@floatgate/core';
import { SUPERBLOCK_BYTES, Superblock } from '@floatgate/regions';
import { isIntact, setChecksum } from './stamps.js';

export interface PageFileOptions {
  /**
   * A power of two from 512 to 32,768. Only a blank device takes it. Default: the device's page,
   * from 4,096 to 16,384, or 2,048 if that is all that it writes atomically.
   */
  readonly pageBytes?: number;
  /** Use a device that can tear a page, at the risk of the whole store. Default false. */
  readonly acceptUnsafeDevice?: boolean;
}

export type PageEntry = readonly [id: NodeId, page: Uint8Array];

/** Holds the commit mark when no node does. */
export const HEADER_PAGE = 0;

const MIN_GROWTH_PAGES = 32;
const SCAN_PAGES = 32;
const MAX_PAGES = 2 ** 32 - 1;

/** Checksummed pages, each overwritten in its one place. */
export class PageFile {
  readonly pageBytes: number;
  readonly capacityPages: number;
  /**
   * No page at or past this was ever written. Reordered writes leave blank gaps, so without a
   * durable bound a scan could not tell where to stop.
   */
  extentPages: number;
  private readonly superblock: Superblock;

  constructor(
    private readonly device: BlockDevice,
    private readonly format: Format,
    options: PageFileOptions,
  ) {
    const { traits } = device;
    this.superblock = new Superblock(device, format);
    const saved = this.superblock.payload && new ByteReader(this.superblock.payload);
    this.pageBytes = saved ? saved.uint32() : choosePageBytes(traits, options);
    this.extentPages = saved ? saved.uint32() : 0;
    const roomPages = Math.floor((traits.capacityBytes - SUPERBLOCK_BYTES) / this.pageBytes);
    this.capacityPages = Math.min(roomPages, MAX_PAGES);
    if (!options.acceptUnsafeDevice) this.requireAtomicPages();
    if (!saved) this.extendOver(HEADER_PAGE);
  }

  read(ids: readonly NodeId[]): Uint8Array[] {
    const transfers = ids.map((id) => ({
      offsetBytes: this.offsetOf(id),
      data: new Uint8Array(this.pageBytes),
    }));
    this.device.read(transfers);
    return transfers.map(({ data }, index) => this.checked(data, ids[index]));
  }

  /** Every page that was ever written. Each is lent until the next. */
  *scan(): Generator<PageEntry> {
    const buffer = new Uint8Array(SCAN_PAGES * this.pageBytes);
    for (let first = 0; first < this.extentPages; first += SCAN_PAGES) {
      const count = Math.min(SCAN_PAGES, this.extentPages - first);
      const data = buffer.subarray(0, count * this.pageBytes);
      this.device.read([{ offsetBytes: this.offsetOf(first), data }]);
      for (let index = 0; index < count; index++) {
        const page = data.subarray(index * this.pageBytes, (index + 1) * this.pageBytes);
        if (!isFilledWith(page, 0)) yield [first + index, this.checked(page, first + index)];
      }
    }
  }

  /** One batch, not flushed. */
  write(entries: readonly PageEntry[], purpose: Purpose): void {
    this.extendOver(entries.reduce((last, [id]) => Math.max(last, id), HEADER_PAGE));
    const transfers = entries.map(([id, page]) => {
      setChecksum(page, id);
      return { offsetBytes: this.offsetOf(id), data: page };
    });
    this.device.write(transfers, purpose);
  }

  flush(): void {
    this.device.flush();
  }

  corrupt(finding: string): FloatgateError {
    return new FloatgateError(
      'CORRUPT',
      `This ${this.format.name} is damaged: ${finding}. Restore a backup.`,
    );
  }

  private offsetOf(id: NodeId): number {
    return SUPERBLOCK_BYTES + id * this.pageBytes;
  }

  private checked(page: Uint8Array, id: NodeId): Uint8Array {
    if (isIntact(page, id)) return page;
    throw this.corrupt(`page ${id} fails its checksum`);
  }

  private extendOver(id: NodeId): void {
    if (id < this.extentPages) return;
    const growthPages = Math.max(MIN_GROWTH_PAGES, Math.ceil(id / 4));
    const extentPages = Math.min(id + growthPages, this.capacityPages);
    this.superblock.save(new ByteWriter().uint32(this.pageBytes).uint32(extentPages).bytes());
    this.extentPages = extentPages;
  }

  private requireAtomicPages(): void {
    const { atomicWriteBytes } = this.device.traits;
    if (atomicWriteBytes % this.pageBytes === 0) return;
    throw new FloatgateError(
      'UNSAFE_DEVICE',
      `A ${this.format.name} overwrites pages of ${this.pageBytes} bytes in place, and this ` +
        `device writes only ${atomicWriteBytes} bytes atomically. A power cut could tear a page, ` +
        'which loses the committed records in it and leaves the store unable to open. Use a ' +
        'device with atomic pages or a write-ahead log, or set acceptUnsafeDevice.',
    );
  }
}

function choosePageBytes(traits: DeviceTraits, options: PageFileOptions): number {
  const smallest = traits.atomicWriteBytes === 2 * KIB ? 2 * KIB : 4 * KIB;
  const { pageBytes = Math.min(Math.max(traits.pageBytes, smallest), 16 * KIB) } = options;
  requireInteger('pageBytes', pageBytes, Math.max(512, traits.sectorBytes), 32 * KIB);
  if ((pageBytes & (pageBytes - 1)) === 0) return pageBytes;
  throw new FloatgateError(
    'INVALID_ARGUMENT',
    `pageBytes must be a power of two, but is ${pageBytes}.`,
  );
}
