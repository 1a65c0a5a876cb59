import {
  type BlockDevice,
  type Format,
  GIB,
  type MediumOptions,
  type Purpose,
  requireInteger,
  type SimulatedMedium,
  type Transfer,
  VirtualClock,
} from '@floatgate/core';
import { SectorMedium } from '@floatgate/sector-medium';
import {
  Arm,
  type HddCounters,
  type HddMechanics,
  meanCostsOf,
  resolveMechanics,
} from './mechanics.js';

export interface HddOptions extends MediumOptions, Partial<HddMechanics> {
  /** Default 136 GiB, which is sold as 146 GB. */
  readonly capacityBytes?: number;
  /** Default: a clock of its own. */
  readonly clock?: VirtualClock;
}

export interface Hdd extends BlockDevice, SimulatedMedium {
  readonly clock: VirtualClock;
  readonly counters: Readonly<HddCounters>;
}

const FORMAT: Format = { name: 'hard disk image', magic: 'FGhd', version: 1 };
const DEFAULT_CAPACITY_BYTES = 136 * GIB;

/** A simulated hard disk: real bytes, with seeks, rotation and transfer charged to its clock. */
export function createHdd(options: HddOptions = {}): Hdd {
  return new Disk(options);
}

class Disk extends SectorMedium implements Hdd {
  readonly clock: VirtualClock;
  readonly counters: HddCounters;
  private readonly arm: Arm;

  constructor(options: HddOptions) {
    const { image, seed, power, capacityBytes = DEFAULT_CAPACITY_BYTES } = options;
    const mechanics = resolveMechanics(options);
    requireInteger('capacityBytes', capacityBytes, 1);
    super(FORMAT, { image, seed, power, capacityBytes, costs: meanCostsOf(mechanics) });
    this.clock = options.clock ?? new VirtualClock();
    this.arm = new Arm(mechanics, this.traits.capacityBytes);
    this.counters = this.arm.counters;
  }

  override read(transfers: readonly Transfer[], purpose?: Purpose): void {
    super.read(transfers, purpose);
    this.clock.nowUs = this.arm.serve(transfers, this.clock.nowUs);
  }

  override write(transfers: readonly Transfer[], purpose?: Purpose): void {
    super.write(transfers, purpose);
    this.clock.nowUs = this.arm.serve(transfers, this.clock.nowUs);
  }

  override flush(): void {
    super.flush();
    this.clock.nowUs = this.arm.flush(this.clock.nowUs);
  }
}
