import {
  type BlockDevice,
  type ByteRange,
  ByteReader,
  ByteWriter,
  checkRange,
  checkTransfers,
  copyBytes,
  type DeviceCosts,
  type DeviceTraits,
  FloatgateError,
  type Format,
  IoCounters,
  type MediumOptions,
  PowerSwitch,
  type Purpose,
  Random,
  requireInteger,
  type SimulatedMedium,
  seal,
  type Transfer,
  unsealOrThrow,
} from '@floatgate/core';
import { SparseBytes } from './sparse-bytes.js';

export interface SectorMediumOptions extends MediumOptions {
  /** Default: no limit. An image overrides it. */
  readonly capacityBytes?: number;
  /** A power cut tears writes into units of this size. Default 512. An image overrides it. */
  readonly atomicWriteBytes?: number;
  readonly costs: DeviceCosts;
}

const SECTOR_BYTES = 512;
const PAGE_BYTES = 4096;

/** A write or a trim that no flush has covered yet. */
interface Unflushed {
  readonly offsetBytes: number;
  readonly before: Uint8Array;
  readonly after: Uint8Array;
}

/** Sectors in memory that do the worst that the contract allows when their power fails. */
export class SectorMedium implements BlockDevice, SimulatedMedium {
  readonly traits: DeviceTraits;
  readonly io: IoCounters = new IoCounters();
  readonly power: PowerSwitch;
  private readonly seed: number;
  private readonly bytes = new SparseBytes();
  private unflushed: Unflushed[] = [];

  constructor(
    private readonly format: Format,
    options: SectorMediumOptions,
  ) {
    let { capacityBytes = Number.POSITIVE_INFINITY, atomicWriteBytes = SECTOR_BYTES } = options;
    if (options.image) {
      const reader = new ByteReader(unsealOrThrow(format, options.image));
      capacityBytes = reader.float64();
      atomicWriteBytes = reader.uint32();
      this.bytes.load(reader);
    }
    requireSectors('atomicWriteBytes', atomicWriteBytes);
    if (capacityBytes !== Number.POSITIVE_INFINITY) requireSectors('capacityBytes', capacityBytes);
    this.power = options.power ?? new PowerSwitch();
    this.seed = options.seed ?? 1;
    this.traits = {
      capacityBytes,
      sectorBytes: SECTOR_BYTES,
      atomicWriteBytes,
      pageBytes: PAGE_BYTES,
      queueDepth: 1,
      stripeBytes: PAGE_BYTES,
      costs: options.costs,
    };
  }

  read(transfers: readonly Transfer[], purpose: Purpose = 'data'): void {
    this.power.requireOn();
    this.io.countReadBatch(transfers.length, checkTransfers(this.traits, transfers), purpose);
    for (const { offsetBytes, data } of transfers) this.bytes.read(offsetBytes, data);
  }

  write(transfers: readonly Transfer[], purpose: Purpose = 'data'): void {
    this.power.requireOn();
    this.io.countWriteBatch(transfers.length, checkTransfers(this.traits, transfers), purpose);
    for (const { offsetBytes, data } of transfers) {
      this.power.failsDuringOperation();
      this.remember(offsetBytes, copyBytes(data));
      this.bytes.write(offsetBytes, data);
      this.power.requireOn();
    }
  }

  trim(ranges: readonly ByteRange[]): void {
    this.power.requireOn();
    for (const range of ranges) checkRange(this.traits, range.offsetBytes, range.lengthBytes);
    this.io.trims += ranges.length;
    for (const { offsetBytes, lengthBytes } of ranges) {
      this.remember(offsetBytes, new Uint8Array(lengthBytes));
      this.bytes.clear(offsetBytes, lengthBytes);
    }
  }

  flush(): void {
    this.power.failsDuringOperation();
    this.power.requireOn();
    this.io.flushes++;
    this.unflushed = [];
  }

  close(): void {}

  image(): Uint8Array {
    const survivor = this.bytes.fork();
    for (const { offsetBytes, before } of this.unflushed.toReversed()) {
      survivor.write(offsetBytes, before);
    }
    const random = new Random(this.seed + this.power.operations);
    // Losing nearly all or nearly none finds faults that an even chance would almost never reach.
    const keptShare = random.pick([0, 0.2, 0.5, 0.9, 0.9, 1]);
    for (const write of random.shuffle([...this.unflushed])) {
      if (random.chance(0.2)) this.landTorn(write, survivor, random);
      else if (random.chance(keptShare)) survivor.write(write.offsetBytes, write.after);
    }
    const writer = new ByteWriter(Math.ceil(1.01 * survivor.heldBytes));
    survivor.save(writer.float64(this.traits.capacityBytes).uint32(this.traits.atomicWriteBytes));
    return seal(this.format, writer.bytes());
  }

  private remember(offsetBytes: number, after: Uint8Array): void {
    const before = new Uint8Array(after.length);
    this.bytes.read(offsetBytes, before);
    this.unflushed.push({ offsetBytes, before, after });
  }

  private landTorn({ offsetBytes, after }: Unflushed, target: SparseBytes, random: Random): void {
    const unitBytes = this.traits.atomicWriteBytes;
    for (let start = 0; start < after.length; ) {
      const end = start + unitBytes - ((offsetBytes + start) % unitBytes);
      if (random.chance(0.6)) target.write(offsetBytes + start, after.subarray(start, end));
      start = end;
    }
  }
}

function requireSectors(name: string, bytes: number): void {
  if (requireInteger(name, bytes, SECTOR_BYTES) % SECTOR_BYTES === 0) return;
  throw new FloatgateError(
    'INVALID_ARGUMENT',
    `${name} must be a multiple of 512, but is ${bytes}.`,
  );
}
