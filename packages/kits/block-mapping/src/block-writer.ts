import type { Purpose } from '@floatgate/core';
import {
  type BlockChoice,
  type BlockManager,
  damagedPage,
  type LogicalIo,
  NO_BLOCK,
  NO_FLASH_PAGE,
  type PageProgram,
} from '@floatgate/ftl-kit';
import { FILLER, SEAL } from './kinds.js';
import type { Tables } from './tables.js';

/** One page of a merged block. */
export interface MergedPage extends LogicalIo {
  readonly purpose: Purpose;
  readonly kind: number;
  readonly dataChecksum: number | undefined;
}

/** The flash work of a block mapping. It changes no table, and remembers which blocks failed. */
export class BlockWriter {
  /** Blocks erased since static levelling last looked. */
  readonly justErased: number[] = [];
  private readonly failing = new Set<number>();
  private readonly zeros: Uint8Array;

  constructor(
    private readonly blocks: BlockManager,
    private readonly tables: Tables,
  ) {
    this.zeros = new Uint8Array(blocks.flash.geometry.pageBytes);
  }

  allocate(choice?: BlockChoice): number {
    const block = this.blocks.allocate(choice);
    if (block === NO_BLOCK) throw this.blocks.outOfRoom();
    return block;
  }

  /** Erases a block that is no longer needed, or retires it if a program failed in it. */
  dispose(block: number): void {
    if (this.failing.delete(block)) this.blocks.retire(block);
    else if (this.blocks.release(block)) this.justErased.push(block);
  }

  /** Programs pages of one block. Returns false if that block is failing. */
  program(block: number, programs: readonly PageProgram[], purpose: Purpose): boolean {
    if (this.failing.has(block)) return false;
    if (this.blocks.program(programs, purpose).length === 0) return true;
    this.failing.add(block);
    return false;
  }

  /**
   * A logical block's pages from `firstRow` on: the incoming ones, and the latest of the others.
   * There is always one for row 0 if that is asked for, and always at least one.
   */
  gather(
    logicalBlock: number,
    firstRow: number,
    incoming: readonly LogicalIo[],
    purpose: Purpose,
  ): MergedPage[] {
    const { tables } = this;
    const firstPage = logicalBlock * tables.pagesPerBlock + firstRow;
    const endPage = (logicalBlock + 1) * tables.pagesPerBlock;
    const sources: number[] = [];
    const order: number[] = [];
    for (let logicalPage = firstPage, next = 0; logicalPage < endPage; logicalPage++) {
      if (next < incoming.length && incoming[next].logicalPage === logicalPage) next++;
      else if (tables.locate(logicalPage) === NO_FLASH_PAGE) continue;
      else sources.push(tables.locate(logicalPage));
      order.push(logicalPage);
    }
    const copies = sources.length > 0 ? this.blocks.reader.inspect(sources, 'gc') : [];
    let taken = 0;
    const pages = order.map((logicalPage, index): MergedPage => {
      if (taken < incoming.length && incoming[taken].logicalPage === logicalPage) {
        const { data } = incoming[taken++];
        return { logicalPage, data, purpose, kind: 0, dataChecksum: undefined };
      }
      const { page, data, tag } = copies[index - taken];
      if (!tag) throw damagedPage(page);
      return { logicalPage, data, purpose: 'gc', kind: 0, dataChecksum: tag.dataChecksum };
    });
    if (pages.length === 0 || (firstRow === 0 && order[0] !== firstPage))
      pages.unshift(this.filler(firstPage));
    return pages;
  }

  /** Programs each page in its own row, and seals the block only if all before the last worked. */
  fill(block: number, pages: readonly MergedPage[]): boolean {
    const { tables } = this;
    const last = pages.length - 1;
    let batch: PageProgram[] = [];
    for (let index = 0; index <= last; index++) {
      const source = pages[index];
      const page = block * tables.pagesPerBlock + tables.rowOf(source.logicalPage);
      const label = index === last ? { ...source, kind: source.kind | SEAL } : source;
      batch.push({ page, data: source.data, label });
      if (index < last - 1 && pages[index + 1].purpose === source.purpose) continue;
      if (!this.program(block, batch, source.purpose)) return false;
      batch = [];
    }
    return true;
  }

  private filler(logicalPage: number): MergedPage {
    const { zeros: data } = this;
    return { logicalPage, data, purpose: 'metadata', kind: FILLER, dataChecksum: undefined };
  }
}
