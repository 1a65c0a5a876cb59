import {
  type Clock,
  type DeviceTraits,
  FloatgateError,
  KIB,
  MIB,
  requireInteger,
} from '@floatgate/core';
import type { PageCacheOptions } from '@floatgate/page-transactions';

export interface RedoOptions extends PageCacheOptions {
  /** A page on the device, of which 20 bytes are the scheme's. Default: the device's, 4 to 16 KiB. */
  readonly pageBytes?: number;
  /** The unit in which the log is written. Default: the device's page, 2 to 16 KiB. */
  readonly logPageBytes?: number;
  /** The size of the circular log. Default 64 MiB, or an eighth of the device if that is less. */
  readonly logBytes?: number;
  /** The part of `memoryBytes` that is the online log table. Default 30%. */
  readonly tableBytes?: number;
  /** The part of `memoryBytes` that gathers records for the log. Default 4 log pages. */
  readonly logBufferBytes?: number;
  /** The paper's `min_del`: a checkpoint writes a page with this many records. Default 16. */
  readonly minRecords?: number;
  /** The paper's `max_age`: it also writes one with a record this far back. Default half the log. */
  readonly maxAgeBytes?: number;
  /**
   * Lets commits share a log write. A commit is then atomic, but durable only once the buffer is
   * over 80% full, a call finds its deadline passed, or `sync` returns.
   */
  readonly groupCommit?: { readonly clock: Clock; readonly deadlineUs: number };
}

/** What is fixed when the device is formatted. */
export interface Shape {
  readonly frameBytes: number;
  readonly logPageBytes: number;
  readonly logPages: number;
}

export interface Settings {
  readonly poolBytes: number;
  readonly tableBytes: number;
  readonly logBufferPages: number;
  readonly minRecords: number;
  readonly maxAgePages: number;
}

const MIN_FRAMES = 8;
const MIN_LOG_PAGES = 8;

export function chooseShape(traits: DeviceTraits, options: RedoOptions): Shape {
  const unit = (name: 'pageBytes' | 'logPageBytes', leastDefault: number): number => {
    const bytes = options[name] ?? Math.min(Math.max(leastDefault, traits.pageBytes), 16 * KIB);
    requireInteger(name, bytes, Math.max(512, traits.sectorBytes), 32 * KIB);
    if (Number.isInteger(Math.log2(bytes))) return bytes;
    throw new FloatgateError(
      'INVALID_ARGUMENT',
      `${name} must be a power of two, but is ${bytes}.`,
    );
  };
  const logPageBytes = unit('logPageBytes', 2 * KIB);
  const leastBytes = MIN_LOG_PAGES * logPageBytes;
  const { logBytes = Math.max(leastBytes, Math.min(64 * MIB, traits.capacityBytes / 8)) } = options;
  const logPages = Math.floor(requireInteger('logBytes', logBytes, leastBytes) / logPageBytes);
  return { frameBytes: unit('pageBytes', 4 * KIB), logPageBytes, logPages };
}

export function chooseSettings(shape: Shape, options: RedoOptions): Settings {
  const { frameBytes, logPageBytes, logPages } = shape;
  const {
    memoryBytes = 16 * MIB,
    tableBytes = Math.floor(0.3 * memoryBytes),
    logBufferBytes = 4 * logPageBytes,
    minRecords = 16,
    maxAgeBytes = (logPages * logPageBytes) / 2,
  } = options;
  requireInteger('logBufferBytes', logBufferBytes, logPageBytes);
  requireInteger('memoryBytes', memoryBytes, MIN_FRAMES * frameBytes + tableBytes + logBufferBytes);
  if (options.groupCommit) requireInteger('deadlineUs', options.groupCommit.deadlineUs, 0);
  return {
    poolBytes: memoryBytes - tableBytes - logBufferBytes,
    tableBytes: requireInteger('tableBytes', tableBytes, 2 * frameBytes),
    logBufferPages: Math.floor(logBufferBytes / logPageBytes),
    minRecords: requireInteger('minRecords', minRecords, 1),
    maxAgePages: Math.ceil(requireInteger('maxAgeBytes', maxAgeBytes, 0) / logPageBytes),
  };
}
