import type { Counters, Purpose } from '../counters.js';
import type { DeviceTraits } from './block-device.js';

/** A run of consecutive pages of a {@link Volume}. */
export interface Extent {
  readonly firstPage: number;
  readonly pageCount: number;
}

/** One request for whole, consecutive pages, starting at `page`. */
export interface PageTransfer {
  readonly page: number;
  readonly data: Uint8Array;
}

/** Contiguous space, and batched I/O on it. The bytes are raw: their owner checksums them. */
export interface ExtentSpace {
  readonly pageBytes: number;
  /** Those of the device below. */
  readonly traits: DeviceTraits;
  /**
   * Its contents are undefined until written. Throws `DEVICE_FULL`.
   * @param minPageCount Accept a shorter extent, down to this, so that small holes get filled.
   */
  allocate(pageCount: number, minPageCount?: number): Extent;
  /** Takes back an extent, or any part of one. */
  free(extent: Extent): void;
  read(transfers: readonly PageTransfer[], purpose?: Purpose): void;
  write(transfers: readonly PageTransfer[], purpose?: Purpose): void;
}

/** Scratch space. It is never made durable, is counted as `temporary`, and a crash frees it. */
export interface TemporarySpace extends ExtentSpace {
  /** Frees everything that is still allocated. */
  release(): void;
}

/**
 * Storage for structures that place their own data and log their own operations.
 *
 * Its durable state is a manifest, the extents that were allocated when that was published, and the
 * log. So an extent allocated since the last `publish` is free again after a crash, and a published
 * extent that is freed stays intact until the next `publish`. A write to an extent is only as
 * atomic as the device makes it.
 */
export interface Volume extends ExtentSpace {
  /** What was last published, of any size. Empty in a new volume. */
  readonly manifest: Uint8Array;
  /** The sequence number that the next log record gets. Numbers start at 0 and never go back. */
  readonly nextSequence: number;
  /** The space taken by the records that the log still holds, with their padding. */
  readonly logBytes: number;
  readonly counters?: Counters;
  /** Adds one record of any size, atomically; it is durable when this returns its number. */
  append(record: Uint8Array): number;
  /** The records that the log holds, oldest first. Each is lent until the next is asked for. */
  replay(): Iterable<LogRecord>;
  /** Makes earlier writes to extents durable. */
  flush(): void;
  /**
   * Flushes, and then in one atomic, durable step replaces the manifest, records which extents are
   * allocated, and drops the log records numbered below `keepLogFrom` (by default, all of them).
   */
  publish(manifest: Uint8Array, keepLogFrom?: number): void;
  temporary(): TemporarySpace;
  /** It does not publish, and does not close the layer below. */
  close(): void;
}

export interface LogRecord {
  readonly sequence: number;
  readonly bytes: Uint8Array;
}
