import {
  FloatgateError,
  type Format,
  readUint32,
  readUint48,
  seal,
  unsealOrThrow,
  writeUint32,
  writeUint48,
} from '@floatgate/core';
import { PageKind, type Recovery, type TransactionalFlash } from '@floatgate/ftl-transactions';
import { committedEntries, type Entry } from './table.js';

/** The block with the current root, and the one that takes over when that is full. */
export const ROOT_BLOCKS = 2;

const ROOT_FORMAT: Format = { name: 'X-FTL root', magic: 'FGxr', version: 1 };
const PAGE_COUNT_AT = 6;
const ROOT_BYTES = 10;

/**
 * The table on flash, and the root that says which copy is current. The root names the table by
 * its version and not by its place, so that GC can move the table like any other pages.
 */
export class StoredTable {
  /** Where each page of the current table is. */
  places: number[] = [];
  private rootPages: number[] = [];
  private readonly pageBytes: number;

  constructor(
    private readonly flash: TransactionalFlash,
    private readonly pageCount: number,
  ) {
    this.pageBytes = flash.blocks.flash.geometry.pageBytes;
  }

  /** Replays the committed entries of the table that the last intact root names, and returns them. */
  recover({ records, tables, read, vouch }: Recovery): Entry[] {
    const last = records.at(-1);
    if (!last) return [];
    this.rootPages = [last.page];
    this.flash.records.hold(this.rootPages);
    const root = unsealOrThrow(ROOT_FORMAT, read(last.page));
    const version = readUint48(root, 0);
    const parts = tables
      .filter(({ tag }) => tag.version === version)
      .sort((left, right) => left.tag.sequence - right.tag.sequence);
    for (const { tag, page } of parts) this.places[tag.logicalPage] = page;
    if (Object.keys(this.places).length !== readUint32(root, PAGE_COUNT_AT)) {
      throw new FloatgateError(
        'CORRUPT',
        'A page of the X-L2P table is damaged, so recent commits are lost. Restore a backup.',
      );
    }
    const entries = this.places.flatMap((page) => [...committedEntries(read(page))]);
    for (const { logicalPage, page } of entries) vouch(logicalPage, page, version);
    return entries;
  }

  /** Writes the table out of place and switches the root, which is the moment of commit. */
  replace(encode: (totalBytes: number) => Uint8Array): void {
    const { records, log } = this.flash;
    records.requireCertainty();
    do {
      records.releaseAllBut(this.rootPages);
      records.reserve(1);
      log.makeRoom(this.pageCount);
      // No page moves from here on, so the table is still true when the root lands.
    } while (!this.tryToWrite(encode(this.pageCount * this.pageBytes)));
  }

  private tryToWrite(bytes: Uint8Array): boolean {
    const { blocks, log, records } = this.flash;
    const version = blocks.sequence + 1;
    const pages = Array.from({ length: this.pageCount }, (_, part) => ({
      kind: PageKind.table,
      logicalPage: part,
      version,
      data: bytes.subarray(part * this.pageBytes, (part + 1) * this.pageBytes),
    }));
    let unwanted: number[] = [];
    try {
      log.appendWithoutMoving(pages, 'metadata', ({ logicalPage: part }, page) => {
        unwanted[part] = page;
      });
      const rootPages = records.append(
        [{ logicalPage: 0, data: this.rootFor(version) }],
        'metadata',
      );
      if (!rootPages) return false;
      this.rootPages = rootPages;
      [this.places, unwanted] = [unwanted, this.places];
      return true;
    } finally {
      for (const page of Object.values(unwanted)) log.invalidate(page);
    }
  }

  private rootFor(version: number): Uint8Array {
    const root = new Uint8Array(ROOT_BYTES);
    writeUint48(root, 0, version);
    writeUint32(root, PAGE_COUNT_AT, this.pageCount);
    return seal(ROOT_FORMAT, root, this.pageBytes);
  }
}
