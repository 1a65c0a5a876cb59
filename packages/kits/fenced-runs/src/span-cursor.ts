import type { KeyRange } from '@floatgate/core';
import type { EntryCursor } from '@floatgate/sorted-runs';
import { countBelow, countOf, readSlot } from './page.js';
import type { Pager } from './pager.js';
import type { Run } from './run.js';
import { FENCE, NO_BYTES, StampedEntry } from './stamped-entry.js';

/** Consecutive pages of a run, both ends included. */
export interface Span {
  readonly run: Run;
  readonly first: number;
  readonly last: number;
}

export interface SpanOptions extends KeyRange {
  /** Pages at the starting end that have been read already, in ascending order. */
  readonly pages?: Uint8Array[];
  readonly keepsFences?: boolean;
}

/** Walks a span. Without pages to start from it reads in full requests; with them it ramps up. */
export class SpanCursor implements EntryCursor {
  private readonly entry: StampedEntry;
  /** Pages that are read and not yet walked, the next one last. */
  private ahead: Uint8Array[];
  private unreadPages: number;
  private requestPages: number;
  private page = NO_BYTES;
  /** The slots of `page` that are left. */
  private low = 0;
  private high = 0;
  private walkedPages = 0;

  constructor(
    private readonly pager: Pager,
    private readonly span: Span,
    private readonly options: SpanOptions = {},
  ) {
    const { pages = [], reverse } = options;
    this.entry = new StampedEntry(pager.settings.stampBytes);
    this.ahead = reverse ? [...pages] : pages.toReversed();
    this.unreadPages = span.last - span.first + 1 - pages.length;
    this.requestPages = pages.length || pager.settings.requestPages;
  }

  next(): StampedEntry | undefined {
    const { reverse, keepsFences } = this.options;
    while (this.low < this.high || this.turnPage()) {
      if (this.low >= this.high) continue;
      const slot = reverse ? --this.high : this.low++;
      const entry = readSlot(this.page, slot, this.entry);
      if (entry.kind !== FENCE || (keepsFences && this.isExternal(entry))) return entry;
    }
    return undefined;
  }

  /** Only the very first external fence has an empty key. Fences are kept in whole runs alone. */
  private isExternal(fence: StampedEntry): boolean {
    return fence.keyLength > 0 || this.walkedPages === 1;
  }

  private turnPage(): boolean {
    if (this.ahead.length === 0 && this.unreadPages > 0) this.readAhead();
    const page = this.ahead.pop();
    if (!page) return false;
    const { from, to } = this.options;
    this.page = page;
    this.walkedPages++;
    this.low = from ? countBelow(page, from, this.entry) : 0;
    this.high = to ? countBelow(page, to, this.entry) : countOf(page);
    return true;
  }

  private readAhead(): void {
    const { run, first, last } = this.span;
    this.requestPages = Math.min(2 * this.requestPages, this.pager.settings.requestPages);
    const count = Math.min(this.requestPages, this.unreadPages);
    this.ahead = this.options.reverse
      ? this.pager.stream(run, first + this.unreadPages - count, count)
      : this.pager.stream(run, last + 1 - this.unreadPages, count).reverse();
    this.unreadPages -= count;
  }
}
