import { readUint32, requireInteger, writeUint32 } from '@floatgate/core';
import { type BlockManager, type LogRecovery, NO_FLASH_PAGE } from '@floatgate/ftl-kit';
import type { DftlCounters } from './counters.js';
import { EntryCache, NO_SLOT } from './entry-cache.js';
import { ENTRY_BYTES, TRANSLATION, type TranslationLog } from './translation-log.js';

const NO_INDEX = -1;
const USUAL_CACHED_SHARE = 1 / 64;
const USUAL_FEWEST_ENTRIES = 64;

/**
 * The page map, on flash and cached on demand. A translation page is always written with every
 * change to it so far, so a mount has only to add the data pages that were programmed later.
 */
export class DemandMap {
  private readonly entriesPerPage: number;
  private readonly log: TranslationLog;
  private readonly cache: EntryCache;
  /** By translation page: uncached entries that the current collection, or the mount, changed. */
  private readonly pending = new Map<number, Map<number, number>>();
  private readonly readBuffer: Uint8Array;
  private readonly writeBuffer: Uint8Array;
  private bufferedIndex = NO_INDEX;

  constructor(
    { logicalPages, flash }: BlockManager,
    log: TranslationLog,
    memoryBytes: number | undefined,
    private readonly counters: DftlCounters,
  ) {
    const { pageBytes } = flash.geometry;
    // The directory and the two buffers.
    const fixedBytes = ENTRY_BYTES * log.pageCount + 2 * pageBytes;
    let entries = Math.max(USUAL_FEWEST_ENTRIES, Math.ceil(logicalPages * USUAL_CACHED_SHARE));
    if (memoryBytes !== undefined) {
      requireInteger(
        'memoryBytes',
        memoryBytes,
        fixedBytes + EntryCache.bytesFor(1, log.pageCount),
      );
      entries = EntryCache.capacityOf(memoryBytes - fixedBytes, log.pageCount);
    }
    this.entriesPerPage = pageBytes / ENTRY_BYTES;
    this.log = log;
    this.cache = new EntryCache(Math.min(entries, logicalPages), log.pageCount);
    this.readBuffer = new Uint8Array(pageBytes);
    this.writeBuffer = new Uint8Array(pageBytes);
  }

  get cacheEntries(): number {
    return this.cache.capacity;
  }

  /** The data log's side of a mount. It holds only the entries that were dirty, never the map. */
  recover(): LogRecovery {
    const versions = this.log.mount();
    const latest = new Map<number, number>();
    return {
      found: ({ kind, logicalPage, sequence }, page) => {
        if (kind === TRANSLATION) return;
        if (sequence < (latest.get(logicalPage) ?? versions[this.indexOf(logicalPage)])) return;
        latest.set(logicalPage, sequence);
        this.set(logicalPage, page);
      },
      livePages: () => this.mappedPages(),
    };
  }

  /** Misses share the read of a translation page within one request, and no further. */
  beginRequest(): void {
    this.bufferedIndex = NO_INDEX;
  }

  /** Looks an entry up and makes it the most recently used, which may write another back. */
  load(logicalPage: number): number {
    const { cache } = this;
    const slot = cache.find(logicalPage);
    if (slot !== NO_SLOT) {
      this.counters.mapHits++;
      cache.touch(slot);
      return cache.pages[slot];
    }
    this.counters.mapMisses++;
    if (cache.isDirty(cache.victim)) this.writeBack(this.indexOf(cache.logicalPages[cache.victim]));
    const page = this.peek(logicalPage);
    cache.insert(logicalPage, page);
    return page;
  }

  /** Looks an entry up without changing the cache or the flash. */
  peek(logicalPage: number): number {
    const slot = this.cache.find(logicalPage);
    if (slot !== NO_SLOT) return this.cache.pages[slot];
    const index = this.indexOf(logicalPage);
    const pending = this.pending.get(index)?.get(logicalPage);
    if (pending !== undefined) return pending;
    if (index !== this.bufferedIndex) {
      this.bufferedIndex = NO_INDEX;
      this.log.read(index, this.readBuffer);
      this.bufferedIndex = index;
    }
    return this.entryIn(this.readBuffer, logicalPage);
  }

  /** Does no I/O. An entry that is not cached waits for {@link writePending}. */
  set(logicalPage: number, page: number): void {
    const index = this.indexOf(logicalPage);
    const slot = this.cache.find(logicalPage);
    if (slot === NO_SLOT) {
      this.pending.set(index, (this.pending.get(index) ?? new Map()).set(logicalPage, page));
      return;
    }
    this.cache.pages[slot] = page;
    this.cache.markDirty(slot, index);
  }

  writePending(): void {
    if (this.pending.size === 0) return;
    for (const index of this.pending.keys()) this.writeBack(index);
  }

  /** Durable before `dropped` hears of a page, since no later page would correct a stale entry. */
  trim(firstPage: number, endPage: number, dropped: (page: number) => void): void {
    const { cache, entriesPerPage } = this;
    for (let index = this.indexOf(firstPage); index * entriesPerPage < endPage; index++) {
      if (!this.compose(index)) continue;
      const from = Math.max(firstPage, index * entriesPerPage);
      const to = Math.min(endPage, (index + 1) * entriesPerPage);
      const pages: number[] = [];
      for (let logicalPage = from; logicalPage < to; logicalPage++) {
        const page = this.entryIn(this.writeBuffer, logicalPage);
        if (page !== NO_FLASH_PAGE) pages.push(page);
        this.putEntry(logicalPage, NO_FLASH_PAGE);
      }
      if (pages.length === 0) continue;
      this.store(index);
      for (let logicalPage = from; logicalPage < to; logicalPage++) {
        const slot = cache.find(logicalPage);
        if (slot !== NO_SLOT) cache.pages[slot] = NO_FLASH_PAGE;
      }
      for (const page of pages) dropped(page);
    }
  }

  private *mappedPages(): Generator<number> {
    for (let index = 0; index < this.log.pageCount; index++) {
      if (!this.compose(index)) continue;
      for (let entry = 0; entry < this.entriesPerPage; entry++) {
        const page = this.entryIn(this.writeBuffer, entry);
        if (page !== NO_FLASH_PAGE) yield page;
      }
    }
  }

  private writeBack(index: number): void {
    this.compose(index);
    this.store(index);
  }

  /** Puts a translation page, with all its changes, in the write buffer. False if there is none. */
  private compose(index: number): boolean {
    const { cache } = this;
    const pending = this.pending.get(index);
    if (!this.log.has(index) && !pending && !cache.hasDirty(index)) return false;
    this.log.read(index, this.writeBuffer);
    for (const [logicalPage, page] of pending ?? []) this.putEntry(logicalPage, page);
    cache.forEachDirty(index, (slot) => this.putEntry(cache.logicalPages[slot], cache.pages[slot]));
    return true;
  }

  private store(index: number): void {
    this.log.write(index, this.writeBuffer);
    this.cache.markClean(index);
    this.pending.delete(index);
    if (index === this.bufferedIndex) this.readBuffer.set(this.writeBuffer);
  }

  private entryIn(buffer: Uint8Array, logicalPage: number): number {
    return readUint32(buffer, (logicalPage % this.entriesPerPage) * ENTRY_BYTES) - 1;
  }

  private putEntry(logicalPage: number, page: number): void {
    writeUint32(this.writeBuffer, (logicalPage % this.entriesPerPage) * ENTRY_BYTES, page + 1);
  }

  private indexOf(logicalPage: number): number {
    return Math.floor(logicalPage / this.entriesPerPage);
  }
}
