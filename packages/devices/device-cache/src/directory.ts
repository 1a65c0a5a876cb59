import {
  type BlockDevice,
  FloatgateError,
  type Format,
  readUint32,
  readUint48,
  seal,
  type Transfer,
  unseal,
  writeUint32,
  writeUint48,
} from '@floatgate/core';
import { Superblock } from '@floatgate/regions';
import {
  BLOCK_NUMBER_BYTES,
  decodeLayout,
  ENTRY_BYTES,
  type Layout,
  planLayout,
} from './layout.js';
import type { CacheDevices, CacheOptions } from './settings.js';

const HEADER: Format = { name: 'SSD cache', magic: 'FGsc', version: 1 };
const BLOCK: Format = { name: 'SSD cache directory', magic: 'FGsd', version: 1 };
const SEQUENCE_AT = 6;
/** The sequence number of a slot that holds no page. */
const VACANT = 0;
const BLOCKS_PER_BATCH = 64;

/**
 * Which page each slot of the SSD holds. Changes gather in memory until {@link publish}, and a slot
 * that was given up stays untouched until then, because the stored directory still points to it.
 */
export class Directory {
  readonly layout: Layout;
  private readonly ssd: BlockDevice;
  private readonly slotOfPage = new Map<number, number>();
  private readonly pages: Float64Array;
  /** The order of admission, which tells two copies of one page apart. */
  private readonly sequences: Float64Array;
  private readonly freeSlots: number[] = [];
  private readonly retiredSlots: number[] = [];
  private readonly changedBlocks = new Set<number>();
  private lastSequence = VACANT;

  constructor(devices: CacheDevices, options: CacheOptions) {
    this.ssd = devices.ssd;
    const superblock = new Superblock(this.ssd, HEADER);
    const { payload } = superblock;
    this.layout = payload ? decodeLayout(payload, devices, options) : planLayout(devices, options);
    this.pages = new Float64Array(this.layout.slots);
    this.sequences = new Float64Array(this.layout.slots);
    if (payload) this.load();
    else this.format(superblock);
  }

  get residents(): ReadonlyMap<number, number> {
    return this.slotOfPage;
  }

  get freeCount(): number {
    return this.freeSlots.length;
  }

  get hasChanges(): boolean {
    return this.changedBlocks.size > 0;
  }

  pageIn(slot: number): number {
    return this.pages[slot];
  }

  /** Gives the page a free slot, of which there must be one. */
  add(page: number): number {
    const slot = this.freeSlots.pop() as number;
    this.slotOfPage.set(page, slot);
    this.setEntry(slot, page, ++this.lastSequence);
    return slot;
  }

  remove(slot: number): void {
    this.slotOfPage.delete(this.pages[slot]);
    this.retire(slot);
  }

  /** Makes the changes durable. The pages that they speak of must be durable already. */
  publish(): void {
    this.store([...this.changedBlocks]);
    this.changedBlocks.clear();
    const { layout } = this;
    const freed = this.retiredSlots.splice(0);
    if (freed.length === 0) return;
    this.ssd.trim(
      freed.map((slot) => ({
        offsetBytes: layout.offsetOfSlot(slot),
        lengthBytes: layout.pageBytes,
      })),
    );
    for (const slot of freed) this.freeSlots.push(slot);
  }

  private retire(slot: number): void {
    this.setEntry(slot, 0, VACANT);
    this.retiredSlots.push(slot);
  }

  private setEntry(slot: number, page: number, sequence: number): void {
    this.pages[slot] = page;
    this.sequences[slot] = sequence;
    this.changedBlocks.add(Math.floor(slot / this.layout.entriesPerBlock));
  }

  /** The header comes last, so that a blank block under a header can only be damage. */
  private format(superblock: Superblock): void {
    this.store(Array.from({ length: this.layout.blocks }, (_, block) => block));
    superblock.save(this.layout.encode());
    for (let slot = this.layout.slots - 1; slot >= 0; slot--) this.freeSlots.push(slot);
  }

  private load(): void {
    const { blocks, blockBytes, slots } = this.layout;
    for (let first = 0; first < blocks; first += BLOCKS_PER_BATCH) {
      const data = new Uint8Array(Math.min(BLOCKS_PER_BATCH, blocks - first) * blockBytes);
      this.ssd.read([{ offsetBytes: this.layout.offsetOfBlock(first), data }], 'metadata');
      for (let at = 0; at < data.length; at += blockBytes) {
        this.decode(first + at / blockBytes, data.subarray(at, at + blockBytes));
      }
    }
    for (let slot = slots - 1; slot >= 0; slot--) {
      if (this.sequences[slot] === VACANT) this.freeSlots.push(slot);
      else this.recover(slot);
    }
  }

  /** A cut in the middle of publishing can leave a page in two slots. The later admission wins. */
  private recover(slot: number): void {
    this.lastSequence = Math.max(this.lastSequence, this.sequences[slot]);
    const rival = this.slotOfPage.get(this.pages[slot]);
    const wins = rival === undefined || this.sequences[slot] > this.sequences[rival];
    if (wins) this.slotOfPage.set(this.pages[slot], slot);
    if (rival !== undefined) this.retire(wins ? rival : slot);
  }

  private store(blocks: readonly number[]): void {
    for (let first = 0; first < blocks.length; first += BLOCKS_PER_BATCH) {
      const batch = blocks.slice(first, first + BLOCKS_PER_BATCH);
      this.ssd.write(
        batch.map((block) => this.encode(block)),
        'metadata',
      );
    }
    this.ssd.flush();
  }

  private encode(block: number): Transfer {
    const { entriesPerBlock, blockBytes } = this.layout;
    const payload = new Uint8Array(BLOCK_NUMBER_BYTES + entriesPerBlock * ENTRY_BYTES);
    writeUint32(payload, 0, block);
    this.forEachEntry(block, (slot, at) => {
      writeUint48(payload, at, this.pages[slot]);
      writeUint48(payload, at + SEQUENCE_AT, this.sequences[slot]);
    });
    return {
      offsetBytes: this.layout.offsetOfBlock(block),
      data: seal(BLOCK, payload, blockBytes),
    };
  }

  private decode(block: number, sealed: Uint8Array): void {
    const payload = unseal(BLOCK, sealed);
    if (!payload || readUint32(payload, 0) !== block) {
      throw new FloatgateError(
        'CORRUPT',
        `Block ${block} of this SSD cache's directory is damaged, so the disk may lack the newest ` +
          'copy of some pages. Restore a backup.',
      );
    }
    this.forEachEntry(block, (slot, at) => {
      this.pages[slot] = readUint48(payload, at);
      this.sequences[slot] = readUint48(payload, at + SEQUENCE_AT);
    });
  }

  private forEachEntry(block: number, visit: (slot: number, offsetBytes: number) => void): void {
    const { entriesPerBlock, slots } = this.layout;
    const first = block * entriesPerBlock;
    for (let slot = first; slot < Math.min(slots, first + entriesPerBlock); slot++) {
      visit(slot, BLOCK_NUMBER_BYTES + (slot - first) * ENTRY_BYTES);
    }
  }
}
