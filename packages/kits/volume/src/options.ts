import {
  type DeviceTraits,
  FloatgateError,
  KIB,
  MIB,
  mix32,
  requireInteger,
} from '@floatgate/core';
import type { Header } from './header.js';

export interface VolumeOptions {
  /** Whole sectors, fixed when formatting. Default: the device's page. */
  readonly pageBytes?: number;
  /** Each log record starts on a multiple of this. Fixed when formatting. Default: a sector. */
  readonly logAlignBytes?: number;
  /** Log space kept for reuse at a `publish`. Default 4 MiB, or a 32nd of the device. */
  readonly logReserveBytes?: number;
  /** Opens a volume whose log is damaged, read-only, with the records that are intact. */
  readonly salvage?: boolean;
  /** Salts the log of a new volume. Pass a random one if strangers choose what is stored. */
  readonly seed?: number;
  /** Write each checkpoint twice, so that damage to one copy loses nothing. Default false. */
  readonly mirrorCheckpoints?: boolean;
  readonly otherReaders?: OtherReaders;
}

/**
 * Other processes that read the same device, each from the state that it found on opening. While
 * there are any, no space that has been durable is reused.
 */
export interface OtherReaders {
  /** A reader must show here before it reads the header. */
  arePresent(): boolean;
  /** How much of the device had been written when this volume was opened. */
  readonly reachBytes: number;
}

/** The header of a blank device, with the options that formatting fixes. */
export function newHeader(traits: DeviceTraits, options: VolumeOptions): Header {
  const { pageBytes = traits.pageBytes, logAlignBytes = traits.sectorBytes, seed = 1 } = options;
  requireInteger('pageBytes', pageBytes, traits.sectorBytes, MIB);
  requireInteger(
    'logAlignBytes',
    logAlignBytes,
    traits.sectorBytes,
    Math.min(pageBytes, 256 * KIB),
  );
  if (pageBytes % logAlignBytes !== 0 || logAlignBytes % traits.sectorBytes !== 0) {
    throw new FloatgateError(
      'INVALID_ARGUMENT',
      `pageBytes (${pageBytes}) must be a multiple of logAlignBytes (${logAlignBytes}), ` +
        `and that of the device's sector (${traits.sectorBytes}).`,
    );
  }
  return {
    generation: 0,
    pageBytes,
    logAlignBytes,
    salt: mix32(seed),
    durableSequence: 0,
    checkpointCrc: 0,
    checkpointExtents: [],
  };
}
