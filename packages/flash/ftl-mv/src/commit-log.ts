import { type FlashGeometry, readUint32, writeUint32 } from '@floatgate/core';
import type { LogPage } from '@floatgate/ftl-kit';
import type { FoundPage, Recovery, TransactionalFlash } from '@floatgate/ftl-transactions';
import type { MvFtlCounters } from './counters.js';
import type { Mappings } from './delta-list.js';

export const LOG_BLOCKS = 4;
/** The last is kept for compacting the others into. */
const APPEND_BLOCKS = LOG_BLOCKS - 1;

const MAGIC = Uint8Array.from('FGml', (letter) => letter.charCodeAt(0));
const COUNT_AT = 4;
const MAPPINGS_AT = 8;
const MAPPING_BYTES = 8;
const PAGE_AT = 4;

const mappingsPerPage = (pageBytes: number): number => (pageBytes - MAPPINGS_AT) / MAPPING_BYTES;

/** The most mappings that an empty log has room for. */
export function largestCommit({ pageBytes, pagesPerBlock }: FlashGeometry): number {
  return APPEND_BLOCKS * pagesPerBlock * mappingsPerPage(pageBytes);
}

/**
 * The mappings of each commit, in blocks of their own. A commit's last page has its count, and the
 * others have zero. Each page's tag has the commit's sequence number, its own index and a checksum,
 * so the leftovers of an interrupted commit can never pass for part of a later one.
 */
export class CommitLog {
  /** The logical pages whose newest version only this log vouches for. */
  private readonly logged = new Set<number>();
  private readonly geometry: FlashGeometry;
  private readonly perPage: number;

  constructor(
    private readonly flash: TransactionalFlash,
    private readonly newest: (logicalPage: number) => number,
    private readonly counters: MvFtlCounters,
  ) {
    this.geometry = flash.blocks.flash.geometry;
    this.perPage = mappingsPerPage(this.geometry.pageBytes);
  }

  /** Replays, oldest first, every commit that has its terminating page and all before it. */
  recover({ records, read, vouch }: Recovery): void {
    const kept: number[] = [];
    let parts: (FoundPage & { readonly data: Uint8Array })[] = [];
    for (const { page, tag } of records) {
      if (parts[0]?.tag.version !== tag.version) parts = [];
      const data = read(page);
      parts.push({ page, tag, data });
      const count = readUint32(data, COUNT_AT);
      if (count === 0 || parts.length !== tag.logicalPage + 1) continue;
      for (const part of parts) kept.push(part.page);
      for (let index = 0; index < count; index++) {
        const { data } = parts[Math.floor(index / this.perPage)];
        const logicalPage = readUint32(data, this.offsetOf(index));
        const place = readUint32(data, this.offsetOf(index) + PAGE_AT);
        vouch(logicalPage, place, tag.version);
        if (this.flash.map.get(logicalPage) === place) this.logged.add(logicalPage);
      }
    }
    this.flash.records.hold(kept);
  }

  /** Makes a commit durable. GC may re-point `mappings` on the way. */
  append(mappings: Mappings): void {
    const { records } = this.flash;
    const pageCount = this.pagesFor(mappings.size);
    records.requireCertainty();
    do {
      if (records.blockCountWith(pageCount) > APPEND_BLOCKS && !this.compact(pageCount)) {
        this.checkpoint();
      }
      records.reserve(pageCount);
    } while (!records.append(this.encode(mappings), 'log'));
    for (const logicalPage of mappings.keys()) this.logged.add(logicalPage);
  }

  /** Says that a page's newest version no longer needs the log. */
  forget(logicalPage: number): void {
    this.logged.delete(logicalPage);
  }

  /** Rewrites the mappings that still matter as one commit. False if that would not free enough. */
  private compact(nextPageCount: number): boolean {
    const { records } = this.flash;
    const { pagesPerBlock } = this.geometry;
    const pageCount = this.pagesFor(this.logged.size);
    const fits =
      records.blockCount < LOG_BLOCKS &&
      pageCount <= pagesPerBlock &&
      pageCount + nextPageCount <= APPEND_BLOCKS * pagesPerBlock;
    if (!fits) return false;
    records.closeBlock();
    records.reserve(pageCount);
    const mappings: Mappings = new Map();
    for (const logicalPage of this.logged) mappings.set(logicalPage, this.newest(logicalPage));
    const written = records.append(this.encode(mappings), 'log');
    if (!written) return false;
    records.releaseAllBut(written);
    this.counters.logCompactions++;
    return true;
  }

  private checkpoint(): void {
    this.flash.checkpoint(this.logged);
    this.logged.clear();
    this.flash.records.closeBlock();
    this.flash.records.releaseAllBut([]);
  }

  private encode(mappings: Mappings): LogPage[] {
    const version = this.flash.blocks.sequence + 1;
    const pageCount = this.pagesFor(mappings.size);
    const pages = Array.from({ length: pageCount }, (_, part) => {
      const data = new Uint8Array(this.geometry.pageBytes);
      data.set(MAGIC);
      if (part === pageCount - 1) writeUint32(data, COUNT_AT, mappings.size);
      return { logicalPage: part, version, data };
    });
    let index = 0;
    for (const [logicalPage, page] of mappings) {
      const { data } = pages[Math.floor(index / this.perPage)];
      const offset = this.offsetOf(index++);
      writeUint32(data, offset, logicalPage);
      writeUint32(data, offset + PAGE_AT, page);
    }
    return pages;
  }

  private pagesFor(mappingCount: number): number {
    return Math.ceil(mappingCount / this.perPage);
  }

  private offsetOf(index: number): number {
    return MAPPINGS_AT + (index % this.perPage) * MAPPING_BYTES;
  }
}
