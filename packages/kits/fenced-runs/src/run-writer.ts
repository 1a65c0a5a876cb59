import { type Extent, type ExtentSpace, isFloatgateError } from '@floatgate/core';
import { type Entry, Stretch } from '@floatgate/sorted-runs';
import {
  FENCE_OVERHEAD_BYTES,
  fenceTo,
  PageBuilder,
  readSlot,
  SLOT_BYTES,
  targetOf,
} from './page.js';
import type { Run } from './run.js';
import type { Settings } from './settings.js';
import { FENCE, NO_BYTES, StampedEntry } from './stamped-entry.js';

/** The level above a run. It is told the least key of each page, in order. */
export interface FenceSink {
  addFence(key: Uint8Array, page: number): void;
}

/** Writes a run in large requests, into one extent if its estimate is good and there is room. */
export class RunWriter implements FenceSink {
  /** What it has allocated. To abandon the run, free these. */
  readonly extents: Extent[] = [];
  private readonly totals = { entryCount: 0, entryBytes: 0, deadBytes: 0, fenceBytes: 0 };
  private readonly builder: PageBuilder;
  private readonly previous: StampedEntry;
  private readonly buffer: Uint8Array;
  private bufferedBytes = 0;
  private pageCount = 0;
  /** These two count the volume's pages, which may be smaller than the run's. */
  private writtenPages = 0;
  private allocatedPages = 0;
  /** Where the latest fence points. The last run has none. */
  private target: number | undefined;

  constructor(
    private readonly space: ExtentSpace,
    private readonly settings: Settings,
    private readonly id: number,
    private readonly expectedPages: number,
    private readonly above: FenceSink,
  ) {
    this.builder = new PageBuilder(settings.pageBytes);
    this.previous = new StampedEntry(settings.stampBytes);
    this.buffer = new Uint8Array(
      Math.min(settings.requestPages, expectedPages) * settings.pageBytes,
    );
  }

  addFence(key: Uint8Array, page: number): void {
    this.add(fenceTo(key, page));
  }

  /** Takes entries and external fences in order, a fence before an entry of the same key. */
  add(entry: Entry, isDead = false): void {
    if (this.builder.count === 0 || !this.builder.fits(entry)) this.startPage(entry);
    this.builder.add(entry);
    if (entry.kind === FENCE) {
      this.target = targetOf(entry);
      return;
    }
    const sizeBytes = entry.end - entry.start + SLOT_BYTES;
    this.totals.entryCount++;
    this.totals.entryBytes += sizeBytes;
    if (isDead) this.totals.deadBytes += sizeBytes;
  }

  /** Undefined if nothing was added. */
  finish(): Run | undefined {
    if (this.builder.count === 0) return undefined;
    this.endPage();
    this.drain();
    const unusedPages = this.allocatedPages - this.writtenPages;
    const { firstPage, pageCount } = this.extents.pop() as Extent;
    this.extents.push({ firstPage, pageCount: pageCount - unusedPages });
    this.space.free({ firstPage: firstPage + pageCount - unusedPages, pageCount: unusedPages });
    return { id: this.id, pageCount: this.pageCount, extents: this.extents, ...this.totals };
  }

  private startPage(first: Entry): void {
    const { builder } = this;
    const isFence = first.kind === FENCE;
    let lowKey = NO_BYTES;
    if (builder.count > 0) {
      const last = readSlot(builder.page, builder.count - 1, this.previous);
      // A shorter key would send this page searches that its leading fence does not cover.
      lowKey = isFence ? first.key : last.separatorBefore(first);
      this.endPage();
    }
    this.above.addFence(lowKey, this.pageCount);
    this.totals.fenceBytes += lowKey.length + FENCE_OVERHEAD_BYTES;
    // The internal fence needs no key, as every search that reaches its page is past it.
    if (!isFence && this.target !== undefined) builder.add(fenceTo(NO_BYTES, this.target));
  }

  private endPage(): void {
    if (this.bufferedBytes === this.buffer.length) this.drain();
    this.buffer.set(this.builder.finish(this.id, this.pageCount++), this.bufferedBytes);
    this.bufferedBytes += this.settings.pageBytes;
  }

  private drain(): void {
    const { pageBytes } = this.space;
    const endPage = this.writtenPages + this.bufferedBytes / pageBytes;
    while (this.allocatedPages < endPage) this.grow(endPage - this.allocatedPages);
    const data = this.buffer.subarray(0, this.bufferedBytes);
    this.space.write(new Stretch(this.extents, pageBytes).transfers(this.writtenPages, data));
    this.writtenPages = endPage;
    this.bufferedBytes = 0;
  }

  private grow(missingPages: number): void {
    const expectedPages = (this.expectedPages * this.settings.pageBytes) / this.space.pageBytes;
    const wantedPages = Math.max(
      missingPages,
      expectedPages - this.allocatedPages,
      Math.floor(this.allocatedPages / 8),
    );
    let extent: Extent;
    try {
      extent = this.space.allocate(wantedPages);
    } catch (error) {
      if (!isFloatgateError(error, 'DEVICE_FULL')) throw error;
      extent = this.space.allocate(wantedPages, 1);
    }
    this.extents.push(extent);
    this.allocatedPages += extent.pageCount;
  }
}
