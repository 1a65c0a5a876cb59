import { FloatgateError, MIB, type Random } from '@floatgate/core';
import type { Drive } from './drive.js';
import { BATCH_PAGES, Host } from './host.js';
import type { ReplayOptions } from './options.js';
import type { Stamps } from './stamps.js';
import { PROGRESS_EVERY, type SurveyedTrace } from './survey.js';

export const DEFAULT_MAX_AGE_PROGRAMS = 10_000_000;
const FILL_PAGES = 1024;
/** What a trace first does to a page. */
const [UNUSED, READ, WRITTEN] = [0, 1, 2];
/** Each page is written for real, at some 100 bytes of memory apiece. */
const MAX_PRELOADED_PAGES = 20_000_000;

/** Writes made before the measurement. They go straight to the FTL, so the caches start cold. */
export class Preparation {
  private readonly host: Host;
  private readonly pageBytes: number;
  private readonly pageCount: number;

  constructor(
    private readonly drive: Drive,
    stamps: Stamps,
    private readonly onProgress: ReplayOptions['onProgress'],
  ) {
    const { capacityBytes, pageBytes } = drive.front.traits;
    this.host = new Host(drive.ftl, drive.clock, stamps, pageBytes);
    this.pageBytes = pageBytes;
    this.pageCount = capacityBytes / pageBytes;
  }

  /**
   * Writes every page that the trace reads before it writes it. Its disk held data there, and an FTL
   * would answer for a blank page without touching flash. Returns the number of pages.
   */
  preload(trace: SurveyedTrace, fold: (offsetBytes: number) => number): number {
    if (trace.totals.reads === 0) return 0;
    const { pageBytes } = this;
    const firstUses = new Uint8Array(Math.ceil(fold(trace.reachBytes) / pageBytes));
    let [requests, pages] = [0, 0];
    trace.forEach(({ kind, offsetBytes, lengthBytes }) => {
      if (++requests % PROGRESS_EVERY === 0) this.onProgress?.('preloading', 0);
      if (kind !== 'read' && kind !== 'write') return;
      const endPage = Math.ceil(fold(offsetBytes + lengthBytes) / pageBytes);
      for (let page = Math.floor(fold(offsetBytes) / pageBytes); page < endPage; page++) {
        if (firstUses[page] !== UNUSED) continue;
        firstUses[page] = kind === 'read' ? READ : WRITTEN;
        if (kind === 'read') pages++;
      }
    });
    if (pages > MAX_PRELOADED_PAGES) {
      throw new FloatgateError(
        'INVALID_INPUT',
        `The trace reads ${pages} distinct pages, and at most ${MAX_PRELOADED_PAGES} can be ` +
          'preloaded. Use larger pages, or a part of the trace.',
      );
    }
    const batch: number[] = [];
    for (let done = 0, page = -1; done < pages; done++) {
      page = firstUses.indexOf(READ, page + 1);
      if (batch.push(page * pageBytes) === BATCH_PAGES) this.host.writePages(batch.splice(0));
      if (done % PROGRESS_EVERY === 0) this.onProgress?.('preloading', done / pages);
    }
    this.host.writePages(batch);
    return pages;
  }

  /** Fills the device and overwrites it at random. Returns the passes made within `maxPrograms`. */
  age(passes: number, maxPrograms: number, random: Random): number {
    const { host, pageBytes, pageCount } = this;
    const { io } = this.drive.nand;
    if (pageCount > maxPrograms) {
      throw new FloatgateError(
        'INVALID_ARGUMENT',
        `Ageing is limited to ${maxPrograms} programs, and filling this device takes ${pageCount}. ` +
          `Fold the trace, or give a capacity below ${Math.floor((maxPrograms * pageBytes) / MIB)} MiB.`,
      );
    }
    const writes = Math.ceil(passes * pageCount);
    const report = (done: number): void =>
      this.onProgress?.('ageing', Math.max(done / (pageCount + writes), io.writes / maxPrograms));
    for (let page = 0; page < pageCount; page += FILL_PAGES) {
      host.serve('write', page * pageBytes, Math.min(pageCount, page + FILL_PAGES) * pageBytes);
      report(page);
    }
    let done = 0;
    for (; done < writes && io.writes < maxPrograms; done++) {
      const offsetBytes = random.below(pageCount) * pageBytes;
      host.serve('write', offsetBytes, offsetBytes + pageBytes);
      if (done % PROGRESS_EVERY === 0) report(pageCount + done);
    }
    return done === writes ? passes : done / pageCount;
  }
}
