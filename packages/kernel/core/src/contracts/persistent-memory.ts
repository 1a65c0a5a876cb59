import type { Counters, IoCounters, Purpose } from '../counters.js';
import { FloatgateError } from '../errors.js';

/**
 * Byte-addressable memory that outlives a power cut, behind a volatile processor cache.
 *
 * A store is durable once its line has been flushed and a fence has followed. Until then it may or
 * may not persist, line by line, and a plain store may tear into aligned words of 8 bytes.
 */
export interface PersistentMemory {
  readonly capacityBytes: number;
  readonly lineBytes: number;
  /** The largest aligned store that {@link storeAtomic} takes: 8, or a whole line. */
  readonly atomicStoreBytes: number;
  /** `writes` counts flushed lines, and `flushes` counts fences. */
  readonly io: IoCounters;
  readonly counters?: Counters;
  /** The memory itself, not a copy, so it shows later stores. Never write through it. */
  view(offsetBytes: number, lengthBytes: number): Uint8Array;
  store(offsetBytes: number, bytes: Uint8Array): void;
  /** A store that persists whole or not at all. It must lie within one aligned atomic unit. */
  storeAtomic(offsetBytes: number, bytes: Uint8Array): void;
  /** Starts writing back every line that the range touches. */
  flushLines(offsetBytes: number, lengthBytes: number, purpose?: Purpose): void;
  /** Waits for the flushes that have been started. */
  fence(): void;
}

/** For memories: throws unless the range is whole bytes inside the memory. */
export function checkSpan(
  memory: PersistentMemory,
  offsetBytes: number,
  lengthBytes: number,
): void {
  const isWhole = Number.isInteger(offsetBytes) && Number.isInteger(lengthBytes);
  if (!isWhole || offsetBytes < 0 || lengthBytes < 0) {
    throw new FloatgateError(
      'INVALID_ARGUMENT',
      `${lengthBytes} bytes at offset ${offsetBytes} are not a range of memory.`,
    );
  }
  if (offsetBytes + lengthBytes > memory.capacityBytes) {
    throw new FloatgateError(
      'DEVICE_FULL',
      `${lengthBytes} bytes at offset ${offsetBytes} pass the end of this memory of ` +
        `${memory.capacityBytes} bytes. Use a larger one.`,
    );
  }
}

/** For memories: like {@link checkSpan}, and the range must lie within one atomic unit. */
export function checkAtomicStore(
  memory: PersistentMemory,
  offsetBytes: number,
  lengthBytes: number,
): void {
  checkSpan(memory, offsetBytes, lengthBytes);
  const unitBytes = memory.atomicStoreBytes;
  if ((offsetBytes % unitBytes) + lengthBytes <= unitBytes) return;
  throw new FloatgateError(
    'INVALID_ARGUMENT',
    `${lengthBytes} bytes at offset ${offsetBytes} cannot be stored atomically: they do not lie ` +
      `within one aligned unit of ${unitBytes} bytes.`,
  );
}
