import {
  type BlockDevice,
  checkAtomicStore,
  checkSpan,
  GIB,
  IoCounters,
  MIB,
  type PersistentMemory,
  type Purpose,
  requireInteger,
  type Transfer,
} from '@floatgate/core';

export interface PmemOnBlocksOptions {
  /** How much of the device to use, up to 4 GiB. Default: all of it, up to 256 MiB. */
  readonly capacityBytes?: number;
}

const LINE_BYTES = 64;

/**
 * Persistent memory as a mapped file gives it: a copy in RAM, read in page by page, whose flushed
 * pages are written back and synced at each fence.
 */
export function openPmemOnBlocks(
  device: BlockDevice,
  options: PmemOnBlocksOptions = {},
): PersistentMemory {
  return new MappedDevice(device, options);
}

class MappedDevice implements PersistentMemory {
  readonly capacityBytes: number;
  readonly lineBytes = LINE_BYTES;
  /** A line lies within one sector, and every device writes a sector whole or not at all. */
  readonly atomicStoreBytes = LINE_BYTES;
  readonly io = new IoCounters();
  private readonly pageBytes: number;
  private readonly bytes: Uint8Array;
  private readonly isLoaded: Uint8Array;
  /** The pages that the next fence writes, and why. */
  private readonly flushed = new Map<number, Purpose>();

  constructor(
    private readonly device: BlockDevice,
    options: PmemOnBlocksOptions,
  ) {
    const { pageBytes, capacityBytes: deviceBytes } = device.traits;
    const { capacityBytes = Math.min(deviceBytes, 256 * MIB) } = options;
    requireInteger('capacityBytes', capacityBytes, pageBytes, Math.min(deviceBytes, 4 * GIB));
    this.pageBytes = pageBytes;
    this.isLoaded = new Uint8Array(Math.floor(capacityBytes / pageBytes));
    this.capacityBytes = this.isLoaded.length * pageBytes;
    this.bytes = new Uint8Array(this.capacityBytes);
  }

  view(offsetBytes: number, lengthBytes: number): Uint8Array {
    this.load(offsetBytes, lengthBytes);
    return this.bytes.subarray(offsetBytes, offsetBytes + lengthBytes);
  }

  store(offsetBytes: number, bytes: Uint8Array): void {
    this.load(offsetBytes, bytes.length);
    this.bytes.set(bytes, offsetBytes);
  }

  storeAtomic(offsetBytes: number, bytes: Uint8Array): void {
    checkAtomicStore(this, offsetBytes, bytes.length);
    this.store(offsetBytes, bytes);
  }

  flushLines(offsetBytes: number, lengthBytes: number, purpose: Purpose = 'data'): void {
    checkSpan(this, offsetBytes, lengthBytes);
    if (lengthBytes === 0) return;
    const end = offsetBytes + lengthBytes;
    const lines = Math.ceil(end / LINE_BYTES) - Math.floor(offsetBytes / LINE_BYTES);
    this.io.countWriteBatch(lines, lines * LINE_BYTES, purpose);
    for (let page = Math.floor(offsetBytes / this.pageBytes); page * this.pageBytes < end; page++) {
      // A page that was never read in has had no store, and its copy in RAM is not its contents.
      if (this.isLoaded[page]) this.flushed.set(page, purpose);
    }
  }

  fence(): void {
    this.io.flushes++;
    if (this.flushed.size === 0) return;
    for (const purpose of new Set(this.flushed.values())) {
      const pages = [...this.flushed.keys()].filter((page) => this.flushed.get(page) === purpose);
      this.device.write(
        pages.map((page) => this.transferOf(page)),
        purpose,
      );
    }
    this.device.flush();
    this.flushed.clear();
  }

  private load(offsetBytes: number, lengthBytes: number): void {
    checkSpan(this, offsetBytes, lengthBytes);
    const end = offsetBytes + lengthBytes;
    const missing: number[] = [];
    for (let page = Math.floor(offsetBytes / this.pageBytes); page * this.pageBytes < end; page++) {
      if (!this.isLoaded[page]) missing.push(page);
    }
    if (missing.length === 0) return;
    this.device.read(missing.map((page) => this.transferOf(page)));
    for (const page of missing) this.isLoaded[page] = 1;
  }

  private transferOf(page: number): Transfer {
    const offsetBytes = page * this.pageBytes;
    return { offsetBytes, data: this.bytes.subarray(offsetBytes, offsetBytes + this.pageBytes) };
  }
}
