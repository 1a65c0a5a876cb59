import type {
  BlockDevice,
  DeviceCosts,
  Format,
  MediumOptions,
  SimulatedMedium,
} from '@floatgate/core';
import { SectorMedium } from '@floatgate/sector-medium';

export interface MemoryDeviceOptions extends MediumOptions {
  /** Default: no limit. */
  readonly capacityBytes?: number;
  /** A power cut tears writes into units of this size. Default 512, one sector. */
  readonly atomicWriteBytes?: number;
  /** What to tell parts that tune themselves. Default: the figures of a SATA SSD. */
  readonly costs?: DeviceCosts;
}

export type MemoryDevice = BlockDevice & SimulatedMedium;

const FORMAT: Format = { name: 'memory device image', magic: 'FGmi', version: 1 };
const DEFAULT_COSTS: DeviceCosts = {
  readUs: { fixed: 80, perByte: 0.002 },
  writeUs: { fixed: 200, perByte: 0.004 },
};

/** A block device in memory that does the worst that the contract allows when its power fails. */
export function createMemoryDevice(options: MemoryDeviceOptions = {}): MemoryDevice {
  return new SectorMedium(FORMAT, { ...options, costs: options.costs ?? DEFAULT_COSTS });
}
