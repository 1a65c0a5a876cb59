import type { BlockManager } from './block-manager.js';
import { type BlockChoice, NO_BLOCK } from './free-pool.js';

export const NO_FLASH_PAGE = -1;

/** The blocks that are being filled, which take pages in turn so that programs overlap. */
export class Stripe {
  /** Erased pages in the open blocks. */
  freePages = 0;
  private readonly openBlocks: number[] = [];
  private readonly nextRows: number[] = [];
  private readonly pagesPerBlock: number;
  private turn = 0;

  constructor(private readonly blocks: BlockManager) {
    this.pagesPerBlock = blocks.flash.geometry.pagesPerBlock;
  }

  /** Opens a block that is erased from `row` on. */
  resume(block: number, row: number): void {
    this.openBlocks.push(block);
    this.nextRows.push(row);
    this.freePages += this.pagesPerBlock - row;
  }

  /** Opens one more block, if the pool has any. */
  widen(choice: BlockChoice = { awayFrom: this.openBlocks }): void {
    const block = this.blocks.allocate(choice);
    if (block !== NO_BLOCK) this.resume(block, 0);
  }

  /** The next page to program, or `NO_FLASH_PAGE`. It keeps up to `width` blocks open. */
  claim(width: number): number {
    const { openBlocks, nextRows } = this;
    if (this.turn >= openBlocks.length && openBlocks.length < width && this.blocks.freeBlocks > 0)
      this.widen();
    if (openBlocks.length === 0) return NO_FLASH_PAGE;
    if (this.turn >= openBlocks.length) this.turn = 0;
    const slot = this.turn++;
    const page = openBlocks[slot] * this.pagesPerBlock + nextRows[slot]++;
    this.freePages--;
    if (nextRows[slot] === this.pagesPerBlock) this.close(openBlocks[slot]);
    return page;
  }

  /** Gives up whatever is left of a block, if it is open. */
  close(block: number): void {
    const slot = this.openBlocks.indexOf(block);
    if (slot < 0) return;
    this.freePages -= this.pagesPerBlock - this.nextRows[slot];
    this.openBlocks.splice(slot, 1);
    this.nextRows.splice(slot, 1);
    if (slot < this.turn) this.turn--;
  }
}
