import type { Purpose } from '@floatgate/core';
import type { BlockManager } from './block-manager.js';
import type { LogicalIo } from './sector-front.js';
import { NO_FLASH_PAGE } from './stripe.js';
import type { Tag } from './tag.js';
import { damagedPage, type PhysicalIo } from './tag-reader.js';

/** Where each logical page is, in four bytes a page. */
export class PageMap {
  /** The physical page plus one, so that the system need not back the parts never written. */
  private readonly entries: Uint32Array;
  /** During a mount: the version and then the sequence number of each page offered so far. */
  private ages: Float64Array | undefined;

  constructor(logicalPages: number) {
    this.entries = new Uint32Array(logicalPages);
  }

  /** The physical page, or `NO_FLASH_PAGE`. */
  get(logicalPage: number): number {
    return this.entries[logicalPage] - 1;
  }

  /** Returns what it replaced. Either may be `NO_FLASH_PAGE`. */
  set(logicalPage: number, page: number): number {
    const replaced = this.get(logicalPage);
    if (page !== replaced) this.entries[logicalPage] = page + 1;
    return replaced;
  }

  /** For a mount: keeps the page if it is the latest copy of the latest version so far. */
  offer(
    { logicalPage, version, sequence }: Pick<Tag, 'logicalPage' | 'version' | 'sequence'>,
    page: number,
  ): void {
    this.ages ??= new Float64Array(2 * this.entries.length);
    const at = 2 * logicalPage;
    if ((version - this.ages[at] || sequence - this.ages[at + 1]) < 0) return;
    this.ages[at] = version;
    this.ages[at + 1] = sequence;
    this.set(logicalPage, page);
  }

  /** Ends a mount, and lists the physical pages that were kept. */
  finishOffers(): number[] {
    const pages: number[] = [];
    if (!this.ages) return pages;
    this.ages = undefined;
    for (let logicalPage = 0; logicalPage < this.entries.length; logicalPage++) {
      if (this.get(logicalPage) !== NO_FLASH_PAGE) pages.push(this.get(logicalPage));
    }
    return pages;
  }
}

/** Reads logical pages in one batch, from wherever `locate` says. Those with no place are zeros. */
export function readMapped(
  blocks: BlockManager,
  pages: readonly LogicalIo[],
  purpose: Purpose,
  locate: (logicalPage: number) => number,
): void {
  const reads: (PhysicalIo & LogicalIo)[] = [];
  for (const { logicalPage, data } of pages) {
    const page = locate(logicalPage);
    if (page === NO_FLASH_PAGE) data.fill(0);
    else reads.push({ page, logicalPage, data });
  }
  if (reads.length === 0) return;
  const tags = blocks.reader.read(reads, purpose);
  for (let index = 0; index < tags.length; index++) {
    if (tags[index].logicalPage !== reads[index].logicalPage) throw damagedPage(reads[index].page);
  }
}
