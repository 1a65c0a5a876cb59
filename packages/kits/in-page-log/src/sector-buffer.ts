import type { PageId } from '@floatgate/core';
import { cutDelta, MIN_CUT_BYTES } from '@floatgate/page-deltas';
import type { Layout } from './layout.js';
import { type LogRecord, recordBytes } from './records.js';
import { SECTOR_HEAD_BYTES } from './sector-chain.js';

const NO_DELTA = new Uint8Array();
/** A longer delta needs up to this many more bytes for its length than an empty one. */
const LENGTH_SLACK_BYTES = 2;

/** The records of one page that will share a log sector. */
export interface MemorySector {
  readonly page: PageId;
  records: LogRecord[];
  freeBytes: number;
}

/** Hands out the steps of one transaction. */
export interface Writer {
  readonly transaction: number;
  steps: number;
}

/** In-memory log sectors. A page has more than one only until its full ones are flushed. */
export class SectorBuffer {
  private readonly sectors = new Map<PageId, MemorySector[]>();
  private readonly payloadBytes: number;

  constructor(private readonly layout: Layout) {
    this.payloadBytes = layout.sectorBytes - SECTOR_HEAD_BYTES;
  }

  pages(): PageId[] {
    return [...this.sectors.keys()];
  }

  /** Oldest first. All but the last are full. */
  of(page: PageId): readonly MemorySector[] {
    return this.sectors.get(page) ?? [];
  }

  recordsOf(page: PageId): LogRecord[] {
    return this.of(page).flatMap(({ records }) => records);
  }

  /** Logs `delta` as one record, or as several if it runs past the end of a sector. */
  log(writer: Writer, page: PageId, delta: Uint8Array): LogRecord[] {
    const records: LogRecord[] = [];
    let rest = delta;
    do {
      const empty = {
        page,
        transaction: writer.transaction,
        step: writer.steps++,
        delta: NO_DELTA,
      };
      const headBytes = this.bytesOf(empty) + LENGTH_SLACK_BYTES;
      const sector = this.withRoom(page, headBytes + Math.min(rest.length, MIN_CUT_BYTES));
      const [piece, remainder] = cutDelta(rest, sector.freeBytes - headBytes);
      // A piece is a view of the whole delta, which it would otherwise keep in memory.
      records.push(this.add({ ...empty, delta: piece === delta ? piece : piece.slice() }));
      rest = remainder;
    } while (rest.length > 0);
    return records;
  }

  add(record: LogRecord): LogRecord {
    const sector = this.withRoom(record.page, this.bytesOf(record));
    sector.records.push(record);
    sector.freeBytes -= this.bytesOf(record);
    return record;
  }

  dropOldest(page: PageId): void {
    const sectors = this.sectors.get(page);
    sectors?.shift();
    if (sectors?.length === 0) this.sectors.delete(page);
  }

  dropTransaction(transaction: number): void {
    for (const page of this.pages()) {
      const records = this.recordsOf(page);
      if (records[records.length - 1].transaction !== transaction) continue;
      this.sectors.delete(page);
      for (const record of records) if (record.transaction !== transaction) this.add(record);
    }
  }

  private withRoom(page: PageId, bytes: number): MemorySector {
    const sectors = this.sectors.get(page) ?? [];
    if (sectors.length === 0) this.sectors.set(page, sectors);
    if ((sectors.at(-1)?.freeBytes ?? 0) < bytes) {
      sectors.push({ page, records: [], freeBytes: this.payloadBytes });
    }
    return sectors[sectors.length - 1];
  }

  private bytesOf(record: LogRecord): number {
    return recordBytes(record, this.layout.pagesPerUnit);
  }
}
