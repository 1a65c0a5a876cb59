// The annex holds the records that have no place in a page of the table: rows that are too long
// or have outgrown theirs, and the schema. A record is a chain of pieces, which share pages. A piece
// is the address of the next one, or 0, and then bytes.
import {
  concatBytes,
  FloatgateError,
  NO_PAGE,
  type PageId,
  type PageReader,
  type PageTransaction,
  readUint48,
  writeUint48,
} from '@floatgate/core';
import { HeapPage, PageCursor } from '@floatgate/heap-pages';
import type { Header } from './header.js';

const ADDRESS_BYTES = 6;
const SLOTS = 2 ** 16;
/** A record is not cut up to fill a smaller hole than this. */
const MIN_PIECE_BYTES = 128;

const pageOf = (address: number): PageId => Math.floor(address / SLOTS);

/** Lends the bytes of a short record, as the page reader does. */
export function readRecord(pages: Pick<PageReader, 'read'>, first: number): Uint8Array {
  const cursor = new PageCursor('row', []);
  const pieces: Uint8Array[] = [];
  for (let address = first; address !== 0; address = readUint48(cursor.bytes, cursor.start)) {
    cursor.open(pages.read(pageOf(address)));
    if (!cursor.seek(address % SLOTS)) {
      throw new FloatgateError(
        'CORRUPT',
        `Page ${pageOf(address)} lacks a row that the table says is there. Restore a backup.`,
      );
    }
    pieces.push(cursor.bytes.subarray(cursor.start + ADDRESS_BYTES, cursor.end));
  }
  return pieces.length === 1 ? pieces[0] : concatBytes(pieces);
}

export class AnnexWriter {
  constructor(
    private readonly transaction: PageTransaction,
    private readonly pageBytes: number,
    private readonly header: Header,
  ) {}

  /** Returns the record's address. The last piece goes first, so that each knows the next. */
  add(record: Uint8Array): number {
    let address = 0;
    for (let end = record.length; end > 0; ) {
      const page = this.pageWithRoom(ADDRESS_BYTES + Math.min(end, MIN_PIECE_BYTES));
      const start = Math.max(0, end - (page.roomBytes - ADDRESS_BYTES));
      const piece = new Uint8Array(ADDRESS_BYTES + end - start);
      writeUint48(piece, 0, address);
      piece.set(record.subarray(start, end), ADDRESS_BYTES);
      const slot = page.firstEmptySlot;
      page.set(slot, piece);
      page.write(this.transaction.edit(this.header.openAnnexPage));
      address = this.header.openAnnexPage * SLOTS + slot;
      end = start;
    }
    return address;
  }

  /** Frees the pages that this leaves empty, and returns the record's length. */
  remove(first: number): number {
    const { transaction, header } = this;
    let length = 0;
    for (let address = first; address !== 0; ) {
      const id = pageOf(address);
      const page = this.load(id);
      const piece = page.get(address % SLOTS) as Uint8Array;
      page.set(address % SLOTS, undefined);
      if (page.rowCount > 0) {
        page.write(transaction.edit(id));
        // Fill the hole next, rather than leave the page half empty until its last piece goes.
        if (2 * page.freeBytes > this.pageBytes) header.openAnnexPage = id;
      } else {
        transaction.free(id);
        header.annexPages--;
        if (header.openAnnexPage === id) header.openAnnexPage = NO_PAGE;
      }
      length += piece.length - ADDRESS_BYTES;
      address = readUint48(piece, 0);
    }
    return length;
  }

  private load(id: PageId): HeapPage {
    return HeapPage.read('row', 1, this.transaction.read(id));
  }

  private pageWithRoom(bytes: number): HeapPage {
    const { header } = this;
    const open = header.openAnnexPage === NO_PAGE ? undefined : this.load(header.openAnnexPage);
    if (open && open.roomBytes >= bytes) return open;
    header.openAnnexPage = this.transaction.allocate();
    header.annexPages++;
    return new HeapPage('row', 1, this.pageBytes);
  }
}
