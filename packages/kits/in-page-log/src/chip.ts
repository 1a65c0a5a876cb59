import {
  ERASED_BYTE,
  type Flash,
  type FlashTransfer,
  FloatgateError,
  isFilledWith,
  type Purpose,
} from '@floatgate/core';

/** Bytes at an address that counts from the start of the chip. They may span flash pages. */
export interface Span {
  readonly address: number;
  readonly data: Uint8Array;
}

/** Whatever grows leaves this many blocks free: one for a merge or a checkpoint, and one to fail. */
export const KEPT_FREE_BLOCKS = 2;

/** The chip as bytes, and its free blocks. They are used in turn, which spreads the wear. */
export class Chip {
  readonly blockBytes: number;
  readonly counts = { retiredBlocks: 0 };
  goodBlocks = 0;
  /** Rises with every merge and checkpoint, so that a mount can tell which copy is the newest. */
  generation = 0;
  private free: number[] = [];
  /** Free blocks that a crash may have left half erased. */
  private readonly doubtful = new Set<number>();
  /** Free blocks that are known to hold something. */
  private readonly stale = new Set<number>();
  private readonly failing = new Set<number>();

  constructor(readonly flash: Flash) {
    this.blockBytes = flash.geometry.pageBytes * flash.geometry.pagesPerBlock;
  }

  get freeBlocks(): number {
    return this.free.length;
  }

  /** For a mount: adds a block that nothing live is in. */
  addFree(block: number, state: 'blank' | 'doubtful' | 'stale'): void {
    this.free.push(block);
    if (state !== 'blank') this[state].add(block);
  }

  read(spans: readonly Span[], purpose: Purpose): void {
    if (spans.length > 0) this.flash.read(this.transfersOf(spans), purpose);
  }

  readAt(address: number, lengthBytes: number, purpose: Purpose): Uint8Array {
    const data = new Uint8Array(lengthBytes);
    this.read([{ address, data }], purpose);
    return data;
  }

  /** Returns the blocks in which a program failed. They are retired when they are released. */
  program(spans: readonly Span[], purpose: Purpose): number[] {
    const transfers = this.transfersOf(spans);
    if (transfers.length === 0) return [];
    const { pagesPerBlock } = this.flash.geometry;
    const failed = this.flash.program(transfers, purpose);
    const blocks = failed.map((page) => Math.floor(page / pagesPerBlock));
    for (const block of blocks) this.failing.add(block);
    return blocks;
  }

  /** Takes a free block and has `fill` program it, moving on to another if a program fails. */
  claim(keptFree: number, fill: (address: number) => void): number {
    for (;;) {
      const block = this.take(keptFree);
      fill(block * this.blockBytes);
      if (!this.failing.has(block)) return block;
      this.retire(block);
    }
  }

  release(blocks: readonly number[]): void {
    this.free.push(...this.erase(blocks));
  }

  /** Removes the outdated copies that a crash left, so that damage cannot bring one back. */
  eraseStale(): void {
    if (this.stale.size === 0) return;
    const erased = new Set(this.erase([...this.stale]));
    this.free = this.free.filter((block) => !this.stale.has(block) || erased.has(block));
    this.stale.clear();
  }

  private take(keptFree: number): number {
    while (this.free.length > keptFree) {
      const block = this.free.shift() as number;
      const isDirty =
        this.stale.delete(block) || (this.doubtful.delete(block) && !this.isBlank(block));
      if (!isDirty || this.erase([block]).length > 0) return block;
    }
    if (keptFree === 0 && this.counts.retiredBlocks > 0) {
      throw new FloatgateError(
        'WORN_OUT',
        'Too many blocks have gone bad. Copy the data elsewhere.',
      );
    }
    throw new FloatgateError(
      'DEVICE_FULL',
      'No free block is left for pages or for log records that cannot be merged yet. Commit more ' +
        'often, release snapshots, or use a larger chip.',
    );
  }

  private isBlank(block: number): boolean {
    const bytes = this.readAt(block * this.blockBytes, this.blockBytes, 'metadata');
    return isFilledWith(bytes, ERASED_BYTE);
  }

  /** Returns the blocks that are blank now, and retires the others. */
  private erase(blocks: readonly number[]): number[] {
    const sound = blocks.filter((block) => !this.failing.has(block));
    const failed = sound.length > 0 ? this.flash.erase(sound) : [];
    const erased = sound.filter((block) => !failed.includes(block));
    for (const block of blocks) if (!erased.includes(block)) this.retire(block);
    return erased;
  }

  private retire(block: number): void {
    this.flash.markBad(block);
    this.failing.delete(block);
    this.goodBlocks--;
    this.counts.retiredBlocks++;
  }

  private transfersOf(spans: readonly Span[]): FlashTransfer[] {
    const { pageBytes } = this.flash.geometry;
    const transfers: FlashTransfer[] = [];
    for (const { address, data } of spans) {
      for (let done = 0; done < data.length; ) {
        const offsetBytes = (address + done) % pageBytes;
        const part = data.subarray(done, done + pageBytes - offsetBytes);
        transfers.push({ page: Math.floor((address + done) / pageBytes), offsetBytes, data: part });
        done += part.length;
      }
    }
    return transfers;
  }
}
