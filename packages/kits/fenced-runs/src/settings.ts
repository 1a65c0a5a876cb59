import { FloatgateError, KIB, MIB, requireInteger, type Volume } from '@floatgate/core';

export interface FencedOptions {
  /** The heads, the page cache and the merge buffers. Default 16 MiB. */
  readonly memoryBytes?: number;
  /** The head's size, fences included. Default an eighth of the memory, up to 16 MiB. */
  readonly headBytes?: number;
  /** A multiple of the volume's page, fixed when formatting. Default that page, or 4 KiB if more. */
  readonly pageBytes?: number;
  /** The largest read or write. Default a 24th of the memory, up to 512 KiB. */
  readonly requestBytes?: number;
}

export interface Settings {
  readonly stampBytes: number;
  readonly pageBytes: number;
  readonly headBytes: number;
  /** The log that one head may stand for. The padding of small records can fill that first. */
  readonly logBytes: number;
  readonly requestPages: number;
  readonly cacheBytes: number;
}

/** Slots have 16 bits. */
const MAX_PAGE_BYTES = 64 * KIB;
/** A merge's inputs and outputs, in a tree of usual height. */
const MERGE_BUFFERS = 6;

export function resolveSettings(
  volume: Volume,
  options: FencedOptions,
  stampBytes: number,
  headCount: number,
): Settings {
  const { capacityBytes } = volume.traits;
  const { memoryBytes = 16 * MIB } = options;
  requireInteger('memoryBytes', memoryBytes, 8 * KIB);
  const {
    headBytes = Math.floor(Math.min(memoryBytes / 8, 16 * MIB, capacityBytes / 32)),
    pageBytes = Math.ceil((4 * KIB) / volume.pageBytes) * volume.pageBytes,
    requestBytes = Math.floor(Math.min(memoryBytes / 24, 512 * KIB)),
  } = options;
  requireInteger('headBytes', headBytes, KIB, Math.floor(Math.min(memoryBytes / 3, 256 * MIB)));
  requireInteger('requestBytes', requestBytes, 1, Math.floor(memoryBytes / 3 / MERGE_BUFFERS));
  if (requireInteger('pageBytes', pageBytes, 512, MAX_PAGE_BYTES) % volume.pageBytes !== 0) {
    throw new FloatgateError(
      'INVALID_ARGUMENT',
      `pageBytes (${pageBytes}) must be a multiple of the volume's page (${volume.pageBytes}).`,
    );
  }
  const requestPages = Math.max(1, Math.floor(requestBytes / pageBytes));
  const bufferBytes = MERGE_BUFFERS * requestPages * pageBytes;
  return {
    stampBytes,
    pageBytes,
    headBytes,
    logBytes: Math.min(Math.max(4 * headBytes, MIB), capacityBytes / 32),
    requestPages,
    cacheBytes: Math.max(0, memoryBytes - headCount * headBytes - bufferBytes),
  };
}
