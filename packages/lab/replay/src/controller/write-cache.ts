import {
  type BlockDevice,
  type ByteRange,
  checkRange,
  checkTransfers,
  type DeviceTraits,
  GIB,
  IoCounters,
  type Purpose,
  requireInteger,
  type Transfer,
  type VirtualClock,
} from '@floatgate/core';
import { NO_SLOT, PageSlots } from './page-slots.js';

export interface WriteCacheOptions {
  readonly memoryBytes: number;
  /** The clock of the device below. */
  readonly clock: VirtualClock;
}

export type WriteCacheCounters = {
  /** Writes to a page that was already waiting in the cache. */
  writeCacheOverwrites: number;
  writeCacheReadHits: number;
  writeCacheDestages: number;
};

const MAX_MEMORY_BYTES = 2 * GIB;
/** Four lanes of PCIe 3, as in MQSim's default host. */
const BUS_BYTES_PER_US = 4000;

/**
 * A drive's volatile write-back cache. When it is nearly full it writes out its least recently
 * written pages in the background, and a write waits only if its slot is still on the way to flash.
 */
export function createWriteCache(below: BlockDevice, options: WriteCacheOptions): BlockDevice {
  return new WriteCache(below, options);
}

class WriteCache implements BlockDevice {
  readonly traits: DeviceTraits;
  readonly io = new IoCounters();
  readonly counters: WriteCacheCounters = {
    writeCacheOverwrites: 0,
    writeCacheReadHits: 0,
    writeCacheDestages: 0,
  };
  private readonly clock: VirtualClock;
  private readonly slots: PageSlots;
  private readonly bytes: Uint8Array;
  /** A flag for each sector of `bytes`. */
  private readonly isHeld: Uint8Array;
  /** Slots from here on have never been used. After those, slots are reused as they were freed. */
  private nextFresh = 0;
  private readonly freed: number[] = [];
  private readonly freeAtUs: Float64Array;
  private readonly batchPages: number;
  private drainedAtUs = 0;

  constructor(
    private readonly below: BlockDevice,
    { memoryBytes, clock }: WriteCacheOptions,
  ) {
    const { capacityBytes, pageBytes, sectorBytes, queueDepth } = below.traits;
    requireInteger("The write cache's size in bytes", memoryBytes, pageBytes, MAX_MEMORY_BYTES);
    requireInteger('The capacity below a write cache', capacityBytes, pageBytes);
    const count = Math.floor(memoryBytes / pageBytes);
    // Sectors written at different times leave together, so only a sector is still atomic.
    this.traits = { ...below.traits, atomicWriteBytes: sectorBytes };
    this.clock = clock;
    this.slots = new PageSlots(count, Math.ceil(capacityBytes / pageBytes));
    this.bytes = new Uint8Array(count * pageBytes);
    this.isHeld = new Uint8Array(this.bytes.length / sectorBytes);
    this.freeAtUs = new Float64Array(count);
    this.batchPages = Math.min(queueDepth, Math.ceil(count / 4));
  }

  read(transfers: readonly Transfer[], purpose: Purpose = 'data'): void {
    const totalBytes = checkTransfers(this.traits, transfers);
    this.io.countReadBatch(transfers.length, totalBytes, purpose);
    const misses: Transfer[] = [];
    const held: [at: number, part: Uint8Array][] = [];
    for (const { offsetBytes, data } of transfers) {
      this.forEachPage(offsetBytes, data.length, (page, within, done, length) => {
        const slot = this.slots.slotOf(page);
        const at = slot * this.traits.pageBytes + within;
        const part = data.subarray(done, done + length);
        if (slot !== NO_SLOT) held.push([at, part]);
        if (slot !== NO_SLOT && !this.flags(at, length).includes(0))
          this.counters.writeCacheReadHits++;
        else misses.push({ offsetBytes: offsetBytes + done, data: part });
      });
    }
    if (misses.length > 0) this.below.read(misses, purpose);
    for (const [at, part] of held) this.overlay(at, part);
    this.clock.nowUs += totalBytes / BUS_BYTES_PER_US;
  }

  write(transfers: readonly Transfer[], purpose: Purpose = 'data'): void {
    const totalBytes = checkTransfers(this.traits, transfers);
    this.io.countWriteBatch(transfers.length, totalBytes, purpose);
    for (const { offsetBytes, data } of transfers) {
      this.forEachPage(offsetBytes, data.length, (page, within, done, length) => {
        const at = this.slotFor(page) * this.traits.pageBytes + within;
        this.bytes.set(data.subarray(done, done + length), at);
        this.flags(at, length).fill(1);
      });
    }
    this.clock.nowUs += totalBytes / BUS_BYTES_PER_US;
  }

  trim(ranges: readonly ByteRange[]): void {
    const { pageBytes } = this.traits;
    for (const range of ranges) checkRange(this.traits, range.offsetBytes, range.lengthBytes);
    this.io.trims += ranges.length;
    for (const { offsetBytes, lengthBytes } of ranges) {
      this.forEachPage(offsetBytes, lengthBytes, (page, within, _done, length) => {
        const slot = this.slots.slotOf(page);
        if (slot === NO_SLOT) return;
        this.flags(slot * pageBytes + within, length).fill(0);
        if (!this.flags(slot * pageBytes, pageBytes).includes(1)) this.release(slot);
      });
    }
    this.below.trim(ranges);
  }

  flush(): void {
    while (this.slots.size > 0) this.destageOldest();
    this.clock.nowUs = Math.max(this.clock.nowUs, this.drainedAtUs);
    this.below.flush();
    this.io.flushes++;
  }

  close(): void {}

  private slotFor(page: number): number {
    const { slots } = this;
    const present = slots.slotOf(page);
    if (present !== NO_SLOT) {
      this.counters.writeCacheOverwrites++;
      slots.touch(present);
      return present;
    }
    if (slots.capacity - slots.size < 2 * this.batchPages) this.destageOldest();
    const slot =
      this.nextFresh < slots.capacity ? this.nextFresh++ : (this.freed.shift() as number);
    this.clock.nowUs = Math.max(this.clock.nowUs, this.freeAtUs[slot]);
    slots.add(page, slot);
    return slot;
  }

  /** Books a batch on the flash from now, and leaves the clock where it was. */
  private destageOldest(): void {
    const { pageBytes } = this.traits;
    const startUs = this.clock.nowUs;
    const batch = new Map<number, Transfer>();
    const partial = new Map<number, Transfer>();
    for (const slot of this.slots.oldestSlots(this.batchPages)) {
      const at = slot * pageBytes;
      const isWhole = !this.flags(at, pageBytes).includes(0);
      const data = isWhole ? this.bytes.subarray(at, at + pageBytes) : new Uint8Array(pageBytes);
      const transfer = { offsetBytes: this.slots.pageOf(slot) * pageBytes, data };
      batch.set(slot, transfer);
      if (!isWhole) partial.set(slot, transfer);
    }
    if (partial.size > 0) this.below.read([...partial.values()]);
    for (const [slot, { data }] of partial) this.overlay(slot * pageBytes, data);
    this.below.write([...batch.values()]);
    for (const slot of batch.keys()) this.release(slot);
    this.counters.writeCacheDestages += batch.size;
    this.drainedAtUs = Math.max(this.drainedAtUs, this.clock.nowUs);
    this.clock.nowUs = startUs;
  }

  private release(slot: number): void {
    this.flags(slot * this.traits.pageBytes, this.traits.pageBytes).fill(0);
    this.slots.remove(slot);
    this.freeAtUs[slot] = this.clock.nowUs;
    this.freed.push(slot);
  }

  /** Copies into `target` the sectors that the cache holds from `at`. */
  private overlay(at: number, target: Uint8Array): void {
    const { sectorBytes } = this.traits;
    for (let done = 0; done < target.length; done += sectorBytes) {
      if (!this.isHeld[(at + done) / sectorBytes]) continue;
      target.set(this.bytes.subarray(at + done, at + done + sectorBytes), done);
    }
  }

  private flags(at: number, lengthBytes: number): Uint8Array {
    const { sectorBytes } = this.traits;
    return this.isHeld.subarray(at / sectorBytes, (at + lengthBytes) / sectorBytes);
  }

  private forEachPage(
    offsetBytes: number,
    lengthBytes: number,
    visit: (page: number, within: number, done: number, length: number) => void,
  ): void {
    const { pageBytes } = this.traits;
    for (let done = 0; done < lengthBytes; ) {
      const page = Math.floor((offsetBytes + done) / pageBytes);
      const within = offsetBytes + done - page * pageBytes;
      const length = Math.min(pageBytes - within, lengthBytes - done);
      visit(page, within, done, length);
      done += length;
    }
  }
}
