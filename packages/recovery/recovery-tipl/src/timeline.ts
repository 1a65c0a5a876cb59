import { FloatgateError, type PageId } from '@floatgate/core';

/** A snapshot or a transaction. It sees the commits up to its time. */
export interface Reader {
  readonly time: number;
  /** A long reader does not hold merges back. The blocks that it needs are kept for it instead. */
  readonly isLong: boolean;
}

/**
 * Who reads as of when, and who writes what. Time counts commits, and starts at 0 on opening: no
 * reader outlives a restart, so none of this is stored.
 */
export class Timeline {
  now = 0;
  /** Oldest first, as a Set keeps the order of insertion. So do both maps. */
  readonly readers = new Set<Reader>();
  /** Only for commits that some reader does not see. The others count as time 0. */
  private readonly commitTimes = new Map<number, number>();
  private readonly pageTimes = new Map<PageId, number>();
  private readonly writers = new Map<PageId, Reader>();

  /** The time of the oldest active transaction: a merge may apply what was committed by then. */
  get horizon(): number {
    for (const reader of this.readers) if (!reader.isLong) return reader.time;
    return this.now;
  }

  enter(isLong: boolean): Reader {
    const reader = { time: this.now, isLong };
    this.readers.add(reader);
    return reader;
  }

  leave(reader: Reader, claimed: Iterable<PageId> = []): void {
    this.readers.delete(reader);
    for (const page of claimed) this.writers.delete(page);
    const [oldest] = this.readers;
    for (const times of [this.commitTimes, this.pageTimes]) {
      for (const [key, time] of times) {
        if (time > (oldest?.time ?? this.now)) break;
        times.delete(key);
      }
    }
  }

  commitTimeOf(transaction: number): number {
    return this.commitTimes.get(transaction) ?? 0;
  }

  /** Whether the reader sees the page's newest committed version. */
  isCurrent(page: PageId, reader: Reader): boolean {
    return (this.pageTimes.get(page) ?? 0) <= reader.time;
  }

  /** The first updater wins. A delta is only valid on the version that it was made from. */
  claim(page: PageId, writer: Reader): void {
    if ((this.writers.get(page) ?? writer) !== writer || !this.isCurrent(page, writer)) {
      throw new FloatgateError(
        'CONFLICT',
        `Another transaction has changed page ${page} since this one began. Abort and run it again.`,
      );
    }
    this.writers.set(page, writer);
  }

  commit(transaction: number, pages: Iterable<PageId>): void {
    this.commitTimes.set(transaction, ++this.now);
    for (const page of pages) {
      this.pageTimes.delete(page);
      this.pageTimes.set(page, this.now);
    }
  }
}
