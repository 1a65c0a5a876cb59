import {
  type BlockDevice,
  type ByteRange,
  ByteReader,
  ByteWriter,
  FloatgateError,
  type Format,
  KIB,
  type Purpose,
  type Transfer,
} from '@floatgate/core';
import { SUPERBLOCK_BYTES, Superblock } from './superblock.js';

/** An address space of its own that starts at 0 and grows. Flush it through its device. */
export interface Region {
  /** How much of the device it has claimed. */
  readonly reservedBytes: number;
  /** Claims enough of the device for the first `sizeBytes`, or throws `DEVICE_FULL`. */
  reserve(sizeBytes: number): void;
  /** Past the reserved end it gives zeros. */
  read(transfers: readonly Transfer[], purpose?: Purpose): void;
  /** Reserves what it needs. */
  write(transfers: readonly Transfer[], purpose?: Purpose): void;
  trim(ranges: readonly ByteRange[]): void;
  /** Where a range starts on the device. Undefined unless it is reserved, and in one piece there. */
  locate(range: ByteRange): number | undefined;
}

export interface RegionLayout {
  /** Regions are numbered from 0 to 255, and take no space until they are used. */
  region(number: number): Region;
  /** The owner's own record, of up to 128 bytes. Empty until it is first saved. */
  readonly state: Uint8Array;
  /**
   * Replaces the record atomically and durably, with one flush. Flush first if it must not reach
   * the device ahead of earlier writes.
   */
  saveState(state: Uint8Array): void;
}

interface Placement {
  readonly regionOffsetBytes: number;
  readonly deviceOffsetBytes: number;
  readonly lengthBytes: number;
}

const MIN_UNIT_BYTES = 16 * KIB;
const MAX_UNIT_BYTES = 256 * KIB;
/** A region grows by this fraction of its size, so a terabyte takes some 120 steps. */
const GROWTH = 1 / 8;

/** Reads the layout, without writing. Throws if the device holds anything but `format`. */
export function openRegions(device: BlockDevice, format: Format): RegionLayout {
  return new Layout(device, new Superblock(device, format));
}

/**
 * Space is handed out from the front of the device, in steps whose size follows from the size of
 * the region that asks. So the whole map is just the list of which region took each step.
 */
class Layout implements RegionLayout {
  state: Uint8Array = new Uint8Array();
  private capacityBytes: number;
  private readonly owners: number[] = [];
  private readonly regions: MappedRegion[] = [];
  private frontierBytes = SUPERBLOCK_BYTES;

  constructor(
    readonly device: BlockDevice,
    private readonly superblock: Superblock,
  ) {
    this.capacityBytes = device.traits.capacityBytes;
    if (!superblock.payload) return;
    const reader = new ByteReader(superblock.payload);
    this.capacityBytes = reader.float64();
    this.state = reader.sized();
    for (const owner of reader.sized()) this.step(owner);
  }

  region(number: number): MappedRegion {
    this.regions[number] ??= new MappedRegion(this, number);
    return this.regions[number];
  }

  saveState(state: Uint8Array): void {
    this.save(state, this.owners);
    this.state = state;
  }

  /** The map is saved before it is used, so a region never holds data that a crash could unmap. */
  grow(owner: number, sizeBytes: number): void {
    const steps: number[] = [];
    const startBytes = this.region(owner).reservedBytes;
    for (let reserved = startBytes; reserved < sizeBytes; steps.push(owner)) {
      const lengthBytes = this.stepBytes(reserved, this.frontierBytes + reserved - startBytes);
      if (lengthBytes === 0) {
        throw new FloatgateError(
          'DEVICE_FULL',
          `The device's ${this.capacityBytes} bytes are used up. Delete data, or use a larger one.`,
        );
      }
      reserved += lengthBytes;
    }
    this.save(this.state, [...this.owners, ...steps]);
    for (const step of steps) this.step(step);
  }

  private step(owner: number): void {
    const region = this.region(owner);
    const lengthBytes = this.stepBytes(region.reservedBytes, this.frontierBytes);
    region.extend(this.frontierBytes, lengthBytes);
    this.owners.push(owner);
    this.frontierBytes += lengthBytes;
  }

  private stepBytes(regionBytes: number, frontierBytes: number): number {
    const scaledBytes = 2 ** Math.floor(Math.log2(this.capacityBytes / 64));
    const unitBytes = Math.min(MAX_UNIT_BYTES, Math.max(MIN_UNIT_BYTES, scaledBytes));
    const wantedBytes = unitBytes * Math.max(1, Math.floor((regionBytes * GROWTH) / unitBytes));
    return Math.min(wantedBytes, this.capacityBytes - frontierBytes);
  }

  private save(state: Uint8Array, owners: readonly number[]): void {
    const writer = new ByteWriter().float64(this.capacityBytes);
    this.superblock.save(writer.sized(state).sized(Uint8Array.from(owners)).bytes());
  }
}

class MappedRegion implements Region {
  reservedBytes = 0;
  private readonly placements: Placement[] = [];

  constructor(
    private readonly layout: Layout,
    private readonly number: number,
  ) {}

  /** Steps that are neighbours on the device join up, so that requests across them stay whole. */
  extend(deviceOffsetBytes: number, lengthBytes: number): void {
    const last = this.placements.at(-1);
    if (last && last.deviceOffsetBytes + last.lengthBytes === deviceOffsetBytes) {
      this.placements.splice(-1, 1, { ...last, lengthBytes: last.lengthBytes + lengthBytes });
    } else {
      this.placements.push({
        regionOffsetBytes: this.reservedBytes,
        deviceOffsetBytes,
        lengthBytes,
      });
    }
    this.reservedBytes += lengthBytes;
  }

  reserve(sizeBytes: number): void {
    if (sizeBytes > this.reservedBytes) this.layout.grow(this.number, sizeBytes);
  }

  read(transfers: readonly Transfer[], purpose?: Purpose): void {
    for (const { offsetBytes, data } of transfers) {
      if (offsetBytes + data.length <= this.reservedBytes) continue;
      data.fill(0, Math.max(0, this.reservedBytes - offsetBytes));
    }
    this.layout.device.read(this.translate(transfers), purpose);
  }

  write(transfers: readonly Transfer[], purpose?: Purpose): void {
    this.reserve(
      transfers.reduce((end, each) => Math.max(end, each.offsetBytes + each.data.length), 0),
    );
    this.layout.device.write(this.translate(transfers), purpose);
  }

  trim(ranges: readonly ByteRange[]): void {
    const translated: ByteRange[] = [];
    for (const range of ranges) {
      this.forEachRun(range.offsetBytes, range.lengthBytes, (offsetBytes, _done, lengthBytes) => {
        translated.push({ offsetBytes, lengthBytes });
      });
    }
    this.layout.device.trim(translated);
  }

  locate({ offsetBytes, lengthBytes }: ByteRange): number | undefined {
    let found: number | undefined;
    this.forEachRun(offsetBytes, lengthBytes, (deviceOffsetBytes, _, length) => {
      if (length === lengthBytes) found = deviceOffsetBytes;
    });
    return found;
  }

  private translate(transfers: readonly Transfer[]): Transfer[] {
    const translated: Transfer[] = [];
    for (const { offsetBytes, data } of transfers) {
      this.forEachRun(offsetBytes, data.length, (deviceOffsetBytes, done, length) => {
        const part = length === data.length ? data : data.subarray(done, done + length);
        translated.push({ offsetBytes: deviceOffsetBytes, data: part });
      });
    }
    return translated;
  }

  /** Visits the reserved part of a range, in runs that are contiguous on the device. */
  private forEachRun(
    offsetBytes: number,
    lengthBytes: number,
    visit: (deviceOffsetBytes: number, done: number, length: number) => void,
  ): void {
    let done = 0;
    for (const placement of this.placements) {
      if (done === lengthBytes) return;
      const within = offsetBytes + done - placement.regionOffsetBytes;
      if (within >= placement.lengthBytes) continue;
      const length = Math.min(placement.lengthBytes - within, lengthBytes - done);
      visit(placement.deviceOffsetBytes + within, done, length);
      done += length;
    }
  }
}
