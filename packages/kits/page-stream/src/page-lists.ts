import type { ByteReader, ByteWriter, Extent, PageTransfer } from '@floatgate/core';

/** Joins pages that follow one another, and keeps their order. */
export function toExtents(pages: Iterable<number>): Extent[] {
  const extents: { firstPage: number; pageCount: number }[] = [];
  for (const page of pages) {
    const last = extents.at(-1);
    if (last && last.firstPage + last.pageCount === page) last.pageCount++;
    else extents.push({ firstPage: page, pageCount: 1 });
  }
  return extents;
}

export function pushExtent(pages: number[], { firstPage, pageCount }: Extent): void {
  for (let index = 0; index < pageCount; index++) pages.push(firstPage + index);
}

/** Lays `data` over the pages, with one request for each stretch of consecutive ones. */
export function spread(
  pages: readonly number[],
  data: Uint8Array,
  pageBytes: number,
): PageTransfer[] {
  let end = 0;
  return toExtents(pages).map(({ firstPage, pageCount }) => {
    const start = end;
    end += pageCount * pageBytes;
    return { page: firstPage, data: data.subarray(start, end) };
  });
}

export function writePages(writer: ByteWriter, pages: Iterable<number>): void {
  const extents = toExtents(pages);
  writer.varint(extents.length);
  for (const { firstPage, pageCount } of extents) writer.varint(firstPage).varint(pageCount);
}

export function readPages(reader: ByteReader): number[] {
  const pages: number[] = [];
  for (let count = reader.varint(); count > 0; count--) {
    pushExtent(pages, { firstPage: reader.varint(), pageCount: reader.varint() });
  }
  return pages;
}

/** A set of page numbers, at one bit a page. */
export class PageBitmap {
  private bits = new Uint8Array(64);

  add(page: number): void {
    if (page >>> 3 >= this.bits.length) {
      const grown = new Uint8Array(2 * (page >>> 3));
      grown.set(this.bits);
      this.bits = grown;
    }
    this.bits[page >>> 3] |= 1 << (page & 7);
  }

  /** Whether it was there. */
  delete(page: number): boolean {
    if (!this.has(page)) return false;
    this.bits[page >>> 3] &= ~(1 << (page & 7));
    return true;
  }

  toArray(): number[] {
    const pages: number[] = [];
    for (let page = 0; page < 8 * this.bits.length; page++) if (this.has(page)) pages.push(page);
    return pages;
  }

  has(page: number): boolean {
    return (this.bits[page >>> 3] & (1 << (page & 7))) !== 0;
  }
}
