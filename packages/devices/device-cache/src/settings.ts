import {
  type BlockDevice,
  FloatgateError,
  type LinearCost,
  MIB,
  requireInteger,
} from '@floatgate/core';

export interface CacheDevices {
  /** Holds the cache and nothing else. */
  readonly ssd: BlockDevice;
  /** Holds every page at its own offset, and no metadata. */
  readonly hdd: BlockDevice;
}

/** The cost of moving one page, in any one unit. */
export interface PageCosts {
  readonly hddRead: number;
  readonly hddWrite: number;
  readonly ssdRead: number;
  readonly ssdWrite: number;
}

export interface CacheOptions {
  /** The buffer pool: at least one page. Default 16 MiB. */
  readonly memoryBytes?: number;
  /** How much the SSD holds. Fixed when formatting. Default: all that fits, or 256 MiB if it grows. */
  readonly cacheBytes?: number;
  /** The unit of caching. Fixed when formatting. Default: the larger of the devices' pages. */
  readonly pageBytes?: number;
  /** Default `gd2l`. */
  readonly bufferPolicy?: 'gd2l' | 'lru';
  /** Default `cac`. */
  readonly admission?: 'cac' | 'cc';
  /** Fixes CAC's miss rate expansion factor, α. Default: it is measured. */
  readonly expansion?: number;
  /** Default: from the devices' traits. */
  readonly costs?: PageCosts;
}

export const DEFAULT_MEMORY_BYTES: number = 16 * MIB;

/** Refuses bad options before anything is written. */
export function checkOptions({ ssd, hdd }: CacheDevices, options: CacheOptions): void {
  if (ssd === hdd) refuse('The SSD and the disk must be two different devices.');
  requireChoice('bufferPolicy', options.bufferPolicy, ['gd2l', 'lru']);
  requireChoice('admission', options.admission, ['cac', 'cc']);
  requireInteger('memoryBytes', options.memoryBytes ?? DEFAULT_MEMORY_BYTES, 1);
  requirePositive('expansion', options.expansion ?? 1);
  if (!options.costs) return;
  for (const name of ['hddRead', 'hddWrite', 'ssdRead', 'ssdWrite'] as const) {
    requirePositive(`costs.${name}`, options.costs[name]);
  }
}

export function pageCostsOf({ ssd, hdd }: CacheDevices, pageBytes: number): PageCosts {
  const ofPage = ({ fixed, perByte }: LinearCost): number => fixed + perByte * pageBytes;
  return {
    hddRead: ofPage(hdd.traits.costs.readUs),
    hddWrite: ofPage(hdd.traits.costs.writeUs),
    ssdRead: ofPage(ssd.traits.costs.readUs),
    ssdWrite: ofPage(ssd.traits.costs.writeUs),
  };
}

function requirePositive(name: string, value: number): void {
  if (!Number.isFinite(value) || value <= 0) refuse(`${name} must be above 0, but is ${value}.`);
}

function requireChoice(name: string, value: string | undefined, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  refuse(`${name} must be ${choices.join(' or ')}, but is ${value}.`);
}

export function refuse(message: string): never {
  throw new FloatgateError('INVALID_ARGUMENT', message);
}
