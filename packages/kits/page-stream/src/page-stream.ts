import {
  type BlockDevice,
  ByteReader,
  ByteWriter,
  type Extent,
  type ExtentSpace,
  type Format,
  isFloatgateError,
  MIB,
  type Purpose,
  seal,
  unsealOrThrow,
  type Volume,
} from '@floatgate/core';
import { openVolume } from '@floatgate/volume';
import { PageBitmap, pushExtent, readPages, spread, toExtents, writePages } from './page-lists.js';
import { damaged, scanPages, scanRunway } from './scan.js';
import { readStamp, STAMP_BYTES, writeStamp } from './stamp.js';

/** What knows the meaning of the pages. */
export interface StreamOwner {
  /** Its table as of the last commit. This may be asked for in the middle of a transaction. */
  committedState(): Uint8Array;
  /** Allocates the next places to write, at least one page. Throws `DEVICE_FULL`. */
  claimSpace(space: Pick<ExtentSpace, 'allocate'>): readonly Extent[];
}

export interface StreamOptions {
  readonly format: Format;
  /** Fixed when formatting. */
  readonly pageBytes: number;
  /** The owner's budget, of which an eighth, or at most 1 MiB, gathers pages into large writes. */
  readonly memoryBytes: number;
}

/**
 * Pages that are never overwritten while they matter. The volume's manifest holds the owner's
 * table and the runway: the places that will be written next, in order. So a commit is its own
 * pages and one flush, and recovery reads along the runway to bring the table up to date.
 */
export class PageStream {
  readonly pageBytes: number;
  readonly payloadBytes: number;
  /** `Infinity` on a device that grows. */
  readonly capacityPages: number;
  readonly stagingBytes: number;
  saves = 0;
  private readonly volume: Volume;
  private readonly format: Format;
  /** Committed, and not released. */
  private readonly held = new PageBitmap();
  private released: number[] = [];
  private runway: number[] = [];
  private firstSerial = 0;
  /** Positions on the runway, each at or before the next. */
  private committed = 0;
  private written = 0;
  private appended = 0;
  private readonly staging: Uint8Array;
  private readonly stagedSlots = new Map<number, number>();
  private purpose: Purpose = 'data';
  /** Whether the runway may hold pages of a transaction that never committed. */
  private hasLeftovers = true;
  private needsSave = true;

  constructor(
    device: BlockDevice,
    private readonly owner: StreamOwner,
    { format, pageBytes, memoryBytes }: StreamOptions,
  ) {
    this.volume = openVolume(device, { pageBytes });
    this.format = format;
    this.pageBytes = this.volume.pageBytes;
    this.payloadBytes = this.pageBytes - STAMP_BYTES;
    this.capacityPages = Math.floor(device.traits.capacityBytes / this.pageBytes);
    const stagingPages = Math.max(1, Math.floor(Math.min(memoryBytes / 8, MIB) / this.pageBytes));
    this.stagingBytes = stagingPages * this.pageBytes;
    this.staging = new Uint8Array(this.stagingBytes);
  }

  get heldPages(): number[] {
    return this.held.toArray();
  }

  /** Whether the page is committed, and has not been released. */
  holds(page: number): boolean {
    return this.held.has(page);
  }

  /**
   * Call it once, first. Gives `restore` the saved state, if there is one, and then gives `apply`
   * each complete commit since, as what `parse` made of its pages.
   */
  recover<Parsed>(
    restore: (state: ByteReader) => void,
    parse: (payload: Uint8Array, page: number) => Parsed,
    apply: (pages: Parsed[], note: number) => void,
  ): void {
    if (this.volume.manifest.length === 0) return;
    const reader = new ByteReader(unsealOrThrow(this.format, this.volume.manifest));
    this.firstSerial = reader.uint48();
    this.runway = readPages(reader);
    for (const page of readPages(reader)) this.held.add(page);
    restore(reader);
    let pages: Parsed[] = [];
    for (const { page, stamp, payload } of scanRunway(this.volume, this.runway, this.firstSerial)) {
      pages.push(parse(payload, page));
      if (stamp?.note === undefined) continue;
      this.commitUpTo(this.committed + pages.length);
      apply(pages, stamp.note);
      pages = [];
    }
  }

  /** What `parse` makes of every held page, oldest first. */
  scan<Parsed>(parse: (payload: Uint8Array, page: number) => Parsed): Parsed[] {
    const found = Array.from(scanPages(this.volume, this.heldPages), ({ page, stamp, payload }) => {
      if (!stamp) throw damaged(page);
      return { serial: stamp.serial, parsed: parse(payload, page) };
    });
    return found.sort((left, right) => left.serial - right.serial).map(({ parsed }) => parsed);
  }

  /** The payloads, fetched in one batch. They are the caller's to keep. */
  read(pages: readonly number[], purpose?: Purpose): Uint8Array[] {
    const transfers = pages.map((page) => ({ page, data: new Uint8Array(this.pageBytes) }));
    const stored = transfers.filter(({ page }) => !this.stagedSlots.has(page));
    if (stored.length > 0) this.volume.read(stored, purpose);
    return transfers.map(({ page, data }) => {
      const slot = this.stagedSlots.get(page);
      if (slot !== undefined) data.set(this.frameAt(slot));
      else if (!readStamp(data, page)) throw damaged(page);
      return data.subarray(STAMP_BYTES);
    });
  }

  /** Adds a page to the open commit. Fill its payload, which is zeros, before the next call. */
  append(purpose: Purpose): { page: number; payload: Uint8Array } {
    if (this.stagedSlots.size * this.pageBytes === this.stagingBytes || purpose !== this.purpose) {
      this.drain();
    }
    this.purpose = purpose;
    if (this.appended === this.runway.length) this.extendRunway();
    if (this.needsSave) this.save();
    const page = this.runway[this.appended++];
    const slot = this.stagedSlots.size;
    this.stagedSlots.set(page, slot);
    return { page, payload: this.frameAt(slot).fill(0).subarray(STAMP_BYTES) };
  }

  /**
   * Makes the pages appended since the last commit durable, atomically. Returns the page that
   * carries the uint32 `note`: the last of them, or an empty one if there were none.
   */
  commit(note = 0): number {
    if (this.stagedSlots.size === 0) this.append('metadata');
    try {
      this.drain(note);
    } catch (error) {
      if (isFloatgateError(error, 'DEVICE_FULL')) this.revoke(this.runway[this.appended - 1]);
      throw error;
    }
    this.volume.flush();
    this.commitUpTo(this.appended);
    return this.runway[this.appended - 1];
  }

  /** Forgets the pages appended since the last commit. Their places are used again. */
  rewind(): void {
    if (this.written > this.committed) this.hasLeftovers = this.needsSave = true;
    this.stagedSlots.clear();
    this.written = this.appended = this.committed;
  }

  /** Gives up a page that the committed state no longer needs. It is free after the next save. */
  release(page: number): void {
    if (this.held.delete(page)) this.released.push(page);
  }

  /** Stores the owner's committed state, so that recovery starts from here. */
  save(): void {
    this.needsSave = true;
    // Serials jump past any that leftovers may carry, so those can never join a later commit.
    this.firstSerial += this.hasLeftovers ? this.runway.length : this.committed;
    this.hasLeftovers = false;
    this.runway = this.runway.slice(this.committed);
    this.written -= this.committed;
    this.appended -= this.committed;
    this.committed = 0;
    for (const extent of toExtents(Float64Array.from(this.released).sort())) {
      this.volume.free(extent);
    }
    this.released = [];
    const writer = new ByteWriter().uint48(this.firstSerial);
    writePages(writer, this.runway);
    writePages(writer, this.heldPages);
    this.volume.publish(seal(this.format, writer.raw(this.owner.committedState()).bytes()));
    this.needsSave = false;
    this.saves++;
  }

  /** Saves, so that damage to the last commit cannot pass for a torn write. */
  close(): void {
    try {
      if (!this.needsSave && this.committed > 0) this.save();
    } catch (error) {
      // Every commit is durable without the save.
      if (!isFloatgateError(error)) throw error;
    }
    this.volume.close();
  }

  private drain(note?: number): void {
    const pages = [...this.stagedSlots.keys()];
    if (pages.length === 0) return;
    pages.forEach((page, slot) => {
      writeStamp(this.frameAt(slot), page, this.format, {
        serial: this.firstSerial + this.written + slot,
        ordinal: this.written + slot - this.committed,
        note: slot === pages.length - 1 ? note : undefined,
      });
    });
    this.written = this.appended;
    this.stagedSlots.clear();
    this.volume.write(spread(pages, this.staging, this.pageBytes), this.purpose);
  }

  private extendRunway(): void {
    let extents: readonly Extent[];
    try {
      extents = this.owner.claimSpace(this.volume);
    } catch (error) {
      if (!isFloatgateError(error, 'DEVICE_FULL') || this.released.length === 0) throw error;
      this.save();
      extents = this.owner.claimSpace(this.volume);
    }
    for (const extent of extents) pushExtent(this.runway, extent);
    this.needsSave = true;
  }

  /** A write that ran out of room may still have stored its whole commit, which must not count. */
  private revoke(page: number): void {
    try {
      this.volume.write([{ page, data: new Uint8Array(this.pageBytes) }], 'metadata');
    } catch (error) {
      // With no room for even this page, the commit did not get there either.
      if (!isFloatgateError(error, 'DEVICE_FULL')) throw error;
    }
    this.volume.flush();
  }

  private commitUpTo(position: number): void {
    while (this.committed < position) this.held.add(this.runway[this.committed++]);
    this.written = this.appended = position;
  }

  private frameAt(slot: number): Uint8Array {
    return this.staging.subarray(slot * this.pageBytes, (slot + 1) * this.pageBytes);
  }
}
