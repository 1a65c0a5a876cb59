import {
  ByteReader,
  ByteWriter,
  checkAtomicStore,
  checkSpan,
  FloatgateError,
  type Format,
  GIB,
  IoCounters,
  KIB,
  type MediumOptions,
  MIB,
  type PersistentMemory,
  PowerSwitch,
  type Purpose,
  Random,
  requireInteger,
  type SimulatedMedium,
  seal,
  unsealOrThrow,
  VirtualClock,
} from '@floatgate/core';
import { LINE_BYTES, ProcessorCache, WORD_BYTES } from './processor-cache.js';

export interface PersistentMemoryOptions extends MediumOptions {
  /** A multiple of 1 KiB, up to 4 GiB. Default 256 MiB. */
  readonly capacityBytes?: number;
  /** 64 models a hardware transaction on one line; 8 is what processors promise. Default 64. */
  readonly atomicStoreBytes?: 8 | 64;
  /** The time to write one line back. Default 0.3. */
  readonly lineFlushUs?: number;
  /** Default: a clock of its own. */
  readonly clock?: VirtualClock;
}

export interface SimulatedPersistentMemory extends PersistentMemory, SimulatedMedium {
  readonly clock: VirtualClock;
}

const FORMAT: Format = { name: 'persistent memory image', magic: 'FGpi', version: 1 };
/** An image holds only the chunks that were ever stored to. */
const CHUNK_BYTES = KIB;

/** Persistent memory that does the worst that the contract allows when its power fails. */
export function createPersistentMemory(
  options: PersistentMemoryOptions = {},
): SimulatedPersistentMemory {
  return new Memory(options);
}

class Memory implements SimulatedPersistentMemory {
  readonly capacityBytes: number;
  readonly lineBytes = LINE_BYTES;
  readonly atomicStoreBytes: number;
  readonly io = new IoCounters();
  readonly power: PowerSwitch;
  readonly clock: VirtualClock;
  private readonly seed: number;
  private readonly lineFlushUs: number;
  /** One array, so that any range has a view. The system backs only the parts that are touched. */
  private readonly bytes: Uint8Array;
  private readonly usedChunks = new Set<number>();
  private readonly cache: ProcessorCache;

  constructor(options: PersistentMemoryOptions) {
    const image = options.image && new ByteReader(unsealOrThrow(FORMAT, options.image));
    this.capacityBytes = image?.uint48() ?? options.capacityBytes ?? 256 * MIB;
    this.atomicStoreBytes = image?.uint8() ?? options.atomicStoreBytes ?? LINE_BYTES;
    this.lineFlushUs = options.lineFlushUs ?? 0.3;
    checkSettings(this.capacityBytes, this.atomicStoreBytes, this.lineFlushUs);
    this.power = options.power ?? new PowerSwitch();
    this.clock = options.clock ?? new VirtualClock();
    this.seed = options.seed ?? 1;
    this.bytes = new Uint8Array(this.capacityBytes);
    this.cache = new ProcessorCache(this.bytes);
    while (image && image.remaining > 0) {
      const chunk = image.uint32();
      this.bytes.set(image.raw(CHUNK_BYTES), chunk * CHUNK_BYTES);
      this.usedChunks.add(chunk);
    }
  }

  view(offsetBytes: number, lengthBytes: number): Uint8Array {
    this.power.requireOn();
    checkSpan(this, offsetBytes, lengthBytes);
    return this.bytes.subarray(offsetBytes, offsetBytes + lengthBytes);
  }

  store(offsetBytes: number, bytes: Uint8Array): void {
    checkSpan(this, offsetBytes, bytes.length);
    this.put(offsetBytes, bytes, false);
  }

  storeAtomic(offsetBytes: number, bytes: Uint8Array): void {
    checkAtomicStore(this, offsetBytes, bytes.length);
    this.put(offsetBytes, bytes, true);
  }

  flushLines(offsetBytes: number, lengthBytes: number, purpose: Purpose = 'data'): void {
    checkSpan(this, offsetBytes, lengthBytes);
    if (lengthBytes === 0) return;
    this.spendOperation();
    const first = Math.floor(offsetBytes / LINE_BYTES);
    const lines = Math.ceil((offsetBytes + lengthBytes) / LINE_BYTES) - first;
    for (let line = first; line < first + lines; line++) this.cache.flush(line * LINE_BYTES);
    this.io.countWriteBatch(lines, lines * LINE_BYTES, purpose);
    this.clock.nowUs += lines * this.lineFlushUs;
  }

  fence(): void {
    this.spendOperation();
    this.io.flushes++;
    this.cache.fence();
  }

  image(): Uint8Array {
    const writer = new ByteWriter((this.usedChunks.size + 1) * (CHUNK_BYTES + 4));
    writer.uint48(this.capacityBytes).uint8(this.atomicStoreBytes);
    const placeOfChunk = new Map<number, number>();
    for (const chunk of this.usedChunks) {
      placeOfChunk.set(chunk, writer.uint32(chunk).length);
      writer.raw(this.bytes.subarray(chunk * CHUNK_BYTES, (chunk + 1) * CHUNK_BYTES));
    }
    const payload = writer.bytes();
    for (const [offset, line] of this.cache.wreckage(
      new Random(this.seed + this.power.operations),
    )) {
      const place = placeOfChunk.get(Math.floor(offset / CHUNK_BYTES)) as number;
      payload.set(line, place + (offset % CHUNK_BYTES));
    }
    return seal(FORMAT, payload);
  }

  private put(offsetBytes: number, bytes: Uint8Array, isAtomic: boolean): void {
    this.power.requireOn();
    const end = offsetBytes + bytes.length;
    for (let chunk = Math.floor(offsetBytes / CHUNK_BYTES); chunk * CHUNK_BYTES < end; chunk++) {
      this.usedChunks.add(chunk);
    }
    this.cache.store(offsetBytes, bytes, isAtomic);
  }

  private spendOperation(): void {
    this.power.failsDuringOperation();
    this.power.requireOn();
  }
}

function checkSettings(capacityBytes: number, atomicStoreBytes: number, lineFlushUs: number): void {
  const refuse = (message: string): never => {
    throw new FloatgateError('INVALID_ARGUMENT', message);
  };
  if (requireInteger('capacityBytes', capacityBytes, CHUNK_BYTES, 4 * GIB) % CHUNK_BYTES !== 0) {
    refuse(`capacityBytes must be a multiple of ${CHUNK_BYTES}, but is ${capacityBytes}.`);
  }
  if (atomicStoreBytes !== WORD_BYTES && atomicStoreBytes !== LINE_BYTES) {
    refuse(`atomicStoreBytes must be 8 or 64, but is ${atomicStoreBytes}.`);
  }
  if (!Number.isFinite(lineFlushUs) || lineFlushUs < 0) {
    refuse(`lineFlushUs must be a number of at least 0, but is ${lineFlushUs}.`);
  }
}
