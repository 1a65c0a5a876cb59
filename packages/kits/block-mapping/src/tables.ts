import type { FlashGeometry } from '@floatgate/core';
import { NO_BLOCK, NO_FLASH_PAGE } from '@floatgate/ftl-kit';

/** A block that takes updates in their order of arrival. */
export interface LogBlock {
  readonly block: number;
  /** The first row that can be programmed. */
  endRow: number;
  /** The logical pages put in it, some of which may since have been replaced. */
  readonly logicalPages: number[];
  /** Every page so far lies in the row that it would have in a data block. */
  isInOrder: boolean;
}

/** Where everything is: a map of blocks, and a map of pages for the log blocks only. */
export class Tables {
  readonly pagesPerBlock: number;
  /** By the logical block that each serves, the least recently written first. */
  readonly ownLogs: Map<number, LogBlock> = new Map();
  /** Those that take pages of any logical block, oldest first. */
  readonly sharedLogs: LogBlock[] = [];
  /** By logical block: its data block, or `NO_BLOCK`. */
  readonly dataBlocks: Int32Array;
  /** By logical block: the first row of its data block that can be programmed. */
  readonly endRows: Uint32Array;
  /** By physical block: the logical block whose data block or own log it is, or `NO_BLOCK`. */
  readonly owners: Int32Array;
  private readonly logged = new Map<number, number>();
  /** A bit for each logical page that has been written and not trimmed. */
  private readonly storedBits: Uint8Array;

  constructor({ blockCount, pagesPerBlock }: FlashGeometry, logicalPages: number) {
    this.pagesPerBlock = pagesPerBlock;
    this.dataBlocks = new Int32Array(logicalPages / pagesPerBlock).fill(NO_BLOCK);
    this.endRows = new Uint32Array(this.dataBlocks.length);
    this.owners = new Int32Array(blockCount).fill(NO_BLOCK);
    this.storedBits = new Uint8Array(Math.ceil(logicalPages / 8));
  }

  blockOf(page: number): number {
    return Math.floor(page / this.pagesPerBlock);
  }

  rowOf(page: number): number {
    return page % this.pagesPerBlock;
  }

  /** The physical page, or `NO_FLASH_PAGE`. */
  locate(logicalPage: number): number {
    if (!this.isStored(logicalPage)) return NO_FLASH_PAGE;
    return (
      this.logged.get(logicalPage) ??
      this.dataBlocks[this.blockOf(logicalPage)] * this.pagesPerBlock + this.rowOf(logicalPage)
    );
  }

  isEmpty(logicalBlock: number): boolean {
    const first = logicalBlock * this.pagesPerBlock;
    for (let row = 0; row < this.pagesPerBlock; row++) if (this.isStored(first + row)) return false;
    return true;
  }

  putInPlace(logicalPage: number): void {
    this.storedBits[logicalPage >>> 3] |= 1 << (logicalPage & 7);
    this.logged.delete(logicalPage);
  }

  putInLog(logicalPage: number, page: number): void {
    this.storedBits[logicalPage >>> 3] |= 1 << (logicalPage & 7);
    this.logged.set(logicalPage, page);
  }

  /** For a page whose log block becomes its data block. If it was trimmed, it stays so. */
  leaveLog(logicalPage: number): void {
    this.logged.delete(logicalPage);
  }

  forget(logicalPage: number): void {
    this.storedBits[logicalPage >>> 3] &= ~(1 << (logicalPage & 7));
    this.logged.delete(logicalPage);
  }

  /** Adds an own log, or makes it the most recently written. */
  putOwnLog(logicalBlock: number, log: LogBlock): void {
    this.ownLogs.delete(logicalBlock);
    this.ownLogs.set(logicalBlock, log);
    this.owners[log.block] = logicalBlock;
  }

  /** Makes `block`, which may be `NO_BLOCK`, all that a logical block has. Returns those let go. */
  replaceBlocks(logicalBlock: number, block: number, endRow: number): number[] {
    const before = [this.dataBlocks[logicalBlock], this.ownLogs.get(logicalBlock)?.block];
    const dropped = before.filter(
      (old): old is number => old !== undefined && old !== NO_BLOCK && old !== block,
    );
    for (const old of dropped) this.owners[old] = NO_BLOCK;
    if (block !== NO_BLOCK) this.owners[block] = logicalBlock;
    this.ownLogs.delete(logicalBlock);
    this.dataBlocks[logicalBlock] = block;
    this.endRows[logicalBlock] = endRow;
    return dropped;
  }

  private isStored(logicalPage: number): boolean {
    return (this.storedBits[logicalPage >>> 3] & (1 << (logicalPage & 7))) !== 0;
  }
}
