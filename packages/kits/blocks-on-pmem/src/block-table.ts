import {
  ByteReader,
  ByteWriter,
  crc32,
  FloatgateError,
  type Format,
  type PersistentMemory,
  type Purpose,
  readUint32,
  roundUp,
  writeUint32,
} from '@floatgate/core';
import { HEADER_LINE_BYTES, openHeader } from '@floatgate/pmem-format';

const FORMAT: Format = { name: 'block translation table', magic: 'FGbp', version: 1 };
const ENTRY_BYTES = 8;
/** Slots beyond the capacity, so that a full device can still be written out of place. */
const SPARE_SLOTS = 16;
/** Slots count from 1, so that a blank table maps nothing. */
const NO_SLOT = 0;

/** Maps blocks to slots of memory. A block changes atomically, because its entry is one word. */
export class BlockTable {
  readonly blockBytes: number;
  readonly blockCount: number;
  private readonly slotsAt: number;
  private readonly entries: Uint8Array;
  private readonly freeSlots: number[] = [];
  /** Replaced slots. A power cut may bring their entries back until the next fence. */
  private retiredSlots: number[] = [];

  constructor(
    private readonly memory: PersistentMemory,
    blockBytes: number,
  ) {
    const roomBytes = memory.capacityBytes - 2 * HEADER_LINE_BYTES - SPARE_SLOTS * blockBytes;
    const blockCount = Math.floor(roomBytes / (blockBytes + ENTRY_BYTES));
    if (blockCount < 1) {
      throw new FloatgateError(
        'DEVICE_FULL',
        `${memory.capacityBytes} bytes of memory hold no block of ${blockBytes} bytes beside the spares. Use more.`,
      );
    }
    const wanted = new ByteWriter().uint32(blockBytes).uint32(blockCount).bytes();
    const settings = new ByteReader(openHeader(memory, FORMAT, wanted, entryAt(blockCount)));
    this.blockBytes = settings.uint32();
    this.blockCount = settings.uint32();
    this.slotsAt = roundUp(entryAt(this.blockCount), HEADER_LINE_BYTES);
    this.entries = memory.view(0, this.slotsAt);
    this.findFreeSlots();
  }

  /** A view that is valid until the next write, or undefined for a block of zeros. */
  read(block: number): Uint8Array | undefined {
    const slot = this.slotOf(block);
    if (slot === NO_SLOT) return undefined;
    const bytes = this.memory.view(this.slotAt(slot), this.blockBytes);
    if (crc32(bytes, block) === readUint32(this.entries, entryAt(block) + 4)) return bytes;
    throw new FloatgateError(
      'CORRUPT',
      `Block ${block} in persistent memory fails its checksum. Restore a backup.`,
    );
  }

  write(blocks: ReadonlyMap<number, Uint8Array>, purpose: Purpose): void {
    const waiting = [...blocks];
    for (let done = 0; done < waiting.length; ) {
      if (this.freeSlots.length === 0) this.fence();
      const group = waiting.slice(done, done + this.freeSlots.length);
      const slots = group.map(([, bytes]) => this.fillFreeSlot(bytes, purpose));
      this.fence();
      for (const [index, [block, bytes]] of group.entries())
        this.point(block, slots[index], crc32(bytes, block));
      done += group.length;
    }
  }

  discard(block: number): void {
    if (this.slotOf(block) !== NO_SLOT) this.point(block, NO_SLOT, 0);
  }

  fence(): void {
    this.memory.fence();
    for (const slot of this.retiredSlots) this.freeSlots.push(slot);
    this.retiredSlots = [];
  }

  private fillFreeSlot(bytes: Uint8Array, purpose: Purpose): number {
    const slot = this.freeSlots.pop() as number;
    this.memory.store(this.slotAt(slot), bytes);
    this.memory.flushLines(this.slotAt(slot), bytes.length, purpose);
    return slot;
  }

  private point(block: number, slot: number, checksum: number): void {
    const previous = this.slotOf(block);
    if (previous !== NO_SLOT) this.retiredSlots.push(previous);
    const entry = new Uint8Array(ENTRY_BYTES);
    writeUint32(entry, 0, slot);
    writeUint32(entry, 4, checksum);
    this.memory.storeAtomic(entryAt(block), entry);
    this.memory.flushLines(entryAt(block), ENTRY_BYTES, 'metadata');
  }

  private findFreeSlots(): void {
    const slotCount = this.blockCount + SPARE_SLOTS;
    const isUsed = new Uint8Array(1 + slotCount);
    for (let block = 0; block < this.blockCount; block++) isUsed[this.slotOf(block)] = 1;
    for (let slot = slotCount; slot > NO_SLOT; slot--) {
      if (!isUsed[slot]) this.freeSlots.push(slot);
    }
  }

  private slotOf(block: number): number {
    return readUint32(this.entries, entryAt(block));
  }

  private slotAt(slot: number): number {
    if (slot <= this.blockCount + SPARE_SLOTS) return this.slotsAt + (slot - 1) * this.blockBytes;
    throw new FloatgateError(
      'CORRUPT',
      `This ${FORMAT.name} points past its last slot. Restore a backup.`,
    );
  }
}

const entryAt = (block: number): number => HEADER_LINE_BYTES + block * ENTRY_BYTES;
