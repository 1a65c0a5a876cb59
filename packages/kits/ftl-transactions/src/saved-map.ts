import { readUint32, writeUint32 } from '@floatgate/core';
import { type BlockManager, type FlashLog, NO_FLASH_PAGE, PageMap } from '@floatgate/ftl-kit';
import { PageKind } from './pages.js';

export const MAP_ENTRY_BYTES = 4;

/** Says that `page` held the committed `logicalPage` just before program number `sequence`. */
export type Vouch = (logicalPage: number, page: number, sequence: number) => void;

/**
 * The checkpoint of the committed map, in segments of one page. Each segment is true by itself as
 * of its version, so a checkpoint need not be atomic, and writes only the segments that it must.
 */
export class SavedMap {
  /** From segment to physical page. */
  readonly places: PageMap;
  private readonly pageBytes: number;
  private readonly segmentPages: number;

  constructor(
    private readonly blocks: BlockManager,
    private readonly log: FlashLog,
  ) {
    this.pageBytes = blocks.flash.geometry.pageBytes;
    this.segmentPages = this.pageBytes / MAP_ENTRY_BYTES;
    this.places = new PageMap(Math.ceil(blocks.logicalPages / this.segmentPages));
  }

  /** For a mount, once `places` has been offered every segment. Returns the pages to keep. */
  load(vouch: Vouch): number[] {
    const pages = this.places.finishOffers();
    const data = new Uint8Array(this.pageBytes);
    for (const page of pages) {
      const [{ logicalPage: segment, version }] = this.blocks.reader.read(
        [{ page, data }],
        'metadata',
      );
      for (let slot = 0; slot < this.segmentPages; slot++) {
        const place = readUint32(data, slot * MAP_ENTRY_BYTES) - 1;
        vouch(segment * this.segmentPages + slot, place, version);
      }
    }
    return pages;
  }

  /** Writes the segments that cover these pages, a block of them at a time. */
  save(logicalPages: Iterable<number>, locate: (logicalPage: number) => number): void {
    const covering = new Set<number>();
    for (const logicalPage of logicalPages)
      covering.add(Math.floor(logicalPage / this.segmentPages));
    const segments = [...covering];
    while (segments.length > 0) {
      const version = this.blocks.sequence + 1;
      const pages = segments.splice(0, this.blocks.flash.geometry.pagesPerBlock).map((segment) => ({
        kind: PageKind.map,
        logicalPage: segment,
        version,
        data: this.encode(segment, locate),
      }));
      // Whatever GC moves meanwhile becomes settled, and no longer needs its entry.
      this.log.append(pages, 'metadata', ({ logicalPage: segment }, page) => {
        const replaced = this.places.set(segment, page);
        if (replaced !== NO_FLASH_PAGE) this.log.invalidate(replaced);
      });
    }
  }

  private encode(segment: number, locate: (logicalPage: number) => number): Uint8Array {
    const data = new Uint8Array(this.pageBytes);
    const first = segment * this.segmentPages;
    const slots = Math.min(this.segmentPages, this.blocks.logicalPages - first);
    for (let slot = 0; slot < slots; slot++) {
      writeUint32(data, slot * MAP_ENTRY_BYTES, locate(first + slot) + 1);
    }
    return data;
  }
}
