import { readUint16 } from '@floatgate/core';
import {
  type BlockManager,
  FlashLog,
  LOG_SPARE_BLOCKS,
  NO_FLASH_PAGE,
  readMapped,
} from '@floatgate/ftl-kit';
import {
  damaged,
  fillPage,
  type Layout,
  NO_NEXT,
  PAGE_HEADER_BYTES,
  type Stamp,
  UPPER_PAGE,
} from './layout.js';

/** Nodes by id, each starting with its length. Undefined frees one. */
export type NodeWrites = ReadonlyMap<number, Uint8Array | undefined>;

/** The page-mapped FTL that upper nodes go through. It shares the chip's free blocks with the SLBs. */
export class UpperPages {
  readonly log: FlashLog;
  /** From logical pages to flash pages. A node has a run of `nodePages`, and uses what it needs. */
  readonly map: Map<number, number> = new Map();
  /** The pages of the batch in progress. Until it commits, both they and the old ones are live. */
  private readonly staged = new Map<number, number>();

  constructor(
    private readonly blocks: BlockManager,
    private readonly layout: Layout,
  ) {
    const moved = ({ logicalPage }: { logicalPage: number }, from: number, to: number): void => {
      (this.staged.get(logicalPage) === from ? this.staged : this.map).set(logicalPage, to);
    };
    // Upper nodes are few, so the log gets the least that it can work with: one open block.
    const spareBlocks =
      blocks.flash.geometry.blockCount - blocks.logicalPages / layout.pagesPerBlock;
    this.log = new FlashLog(blocks, { moved }, {}, spareBlocks - LOG_SPARE_BLOCKS);
  }

  /** What the log needs in order to replace every node at once. */
  get blocksNeeded(): number {
    return LOG_SPARE_BLOCKS + Math.ceil((2 * this.map.size) / this.layout.pagesPerBlock);
  }

  logicalPagesOf(id: number, node: Uint8Array): number[] {
    const length = this.layout.pagesFor(node.length);
    return Array.from({ length }, (_, index) => id * this.layout.nodePages + index);
  }

  read(id: number): Uint8Array {
    const first = id * this.layout.nodePages;
    const pages = [this.readPage(first)];
    const lengthBytes = readUint16(pages[0].data, PAGE_HEADER_BYTES);
    while (pages.length < this.layout.pagesFor(lengthBytes)) {
      pages.push(this.readPage(first + pages.length));
    }
    return this.layout.join(pages, 0, lengthBytes);
  }

  pagesIn(writes: NodeWrites): number {
    return this.layout.pagesOf([...writes.values()].filter((node) => node !== undefined));
  }

  stage(writes: NodeWrites, { batch, base, shares }: Stamp): void {
    const pages = [...writes].flatMap(([id, node]) =>
      !node
        ? []
        : this.logicalPagesOf(id, node).map((logicalPage, index) => {
            const data = new Uint8Array(this.layout.pageBytes);
            fillPage(data, base, NO_NEXT, this.layout.payloadOf(node, index));
            return { logicalPage, data, kind: UPPER_PAGE, version: batch, owner: shares };
          }),
    );
    this.log.append(pages, 'metadata', ({ logicalPage }, page) =>
      this.staged.set(logicalPage, page),
    );
  }

  /** The batch has committed, so the pages that it replaced can go. */
  publish(writes: NodeWrites): void {
    const { nodePages } = this.layout;
    for (const id of writes.keys()) {
      for (let logicalPage = id * nodePages; logicalPage < (id + 1) * nodePages; logicalPage++) {
        const replaced = this.map.get(logicalPage);
        if (replaced !== undefined) this.log.invalidate(replaced);
        this.map.delete(logicalPage);
      }
    }
    for (const [logicalPage, page] of this.staged) this.map.set(logicalPage, page);
    this.staged.clear();
  }

  private readPage(logicalPage: number): { data: Uint8Array } {
    const page = this.map.get(logicalPage) ?? NO_FLASH_PAGE;
    if (page === NO_FLASH_PAGE) throw damaged(`page ${logicalPage} of the upper nodes is missing`);
    const transfer = { logicalPage, data: new Uint8Array(this.layout.pageBytes) };
    readMapped(this.blocks, [transfer], 'metadata', () => page);
    return transfer;
  }
}
