import {
  fieldEnd,
  readUint32,
  writeFieldHeader,
  writeUint16,
  writeUint32,
  writeUint48,
} from '@floatgate/core';
import { copySpan } from '@floatgate/rows';
import {
  EMPTY,
  type HeapLayout,
  heapChecksum,
  LINK_AT,
  MINIPAGE_COUNT_AT,
  MINIPAGES_AT,
  MOVED,
  PRESENT,
  SLOT_COUNT_AT,
  STUB_BYTES,
} from './layout.js';
import { PageCursor } from './page-cursor.js';

/** A packed row, the stub of one that has moved (from 1 to 2^48 − 1), or nothing. */
export type Slot = Uint8Array | number | undefined;

/** The most that a row's length takes before it in the `row` layout. */
const LENGTH_BYTES = 3;

/** A page taken apart for editing. A row's slot never changes, and it always has room for a stub. */
export class HeapPage {
  /** Four bytes for the page's owner. */
  link = 0;
  rowCount = 0;
  freeBytes: number;
  private readonly slots: Slot[] = [];
  private readonly minipageCount: number;

  /** An empty page. */
  constructor(
    private readonly layout: HeapLayout,
    columnCount: number,
    private readonly pageBytes: number,
  ) {
    this.minipageCount = layout === 'row' ? 1 : columnCount;
    this.freeBytes = pageBytes - MINIPAGES_AT - 2 * this.minipageCount;
  }

  /** Shares no memory with `bytes`. */
  static read(layout: HeapLayout, columnCount: number, bytes: Uint8Array): HeapPage {
    const page = new HeapPage(layout, columnCount, bytes.length);
    page.link = readUint32(bytes, LINK_AT);
    const cursor = new PageCursor(layout, layout === 'row' ? [] : [...Array(columnCount).keys()]);
    const rows = new Uint8Array(bytes.length);
    let end = 0;
    for (cursor.open(bytes); cursor.next(); ) {
      const start = end;
      if (!cursor.movedTo) {
        end = copySpan(bytes, cursor.start, cursor.end, rows, end);
        for (const at of cursor.fields) end = copySpan(bytes, at, fieldEnd(bytes, at), rows, end);
      }
      page.set(cursor.slot, cursor.movedTo || rows.subarray(start, end));
    }
    return page;
  }

  get firstEmptySlot(): number {
    return this.rowCount === this.slots.length ? this.rowCount : this.slots.indexOf(undefined);
  }

  /** The longest row that a new slot could take. Below 6, it can take none. */
  get roomBytes(): number {
    return this.freeBytes - 1 - LENGTH_BYTES;
  }

  get(slot: number): Slot {
    return this.slots[slot];
  }

  /** Returns false, having changed nothing, if there is no room. It keeps the row's bytes. */
  set(slot: number, contents: Slot): boolean {
    const { slots } = this;
    const newStates = Math.max(0, slot + 1 - slots.length);
    const growth = newStates + this.bytesFor(contents) - this.bytesFor(slots[slot]);
    if (growth > this.freeBytes) return false;
    this.freeBytes -= growth;
    this.rowCount += Number(contents !== undefined) - Number(slots[slot] !== undefined);
    while (slots.length < slot) slots.push(undefined);
    slots[slot] = contents;
    for (; slots.length > 0 && slots.at(-1) === undefined; this.freeBytes++) slots.pop();
    return true;
  }

  write(page: Uint8Array): void {
    writeUint32(page, LINK_AT, this.link);
    writeUint16(page, SLOT_COUNT_AT, this.slots.length);
    writeUint16(page, MINIPAGE_COUNT_AT, this.minipageCount);
    const states = MINIPAGES_AT + 2 * this.minipageCount;
    let end = states + this.slots.length;
    const rows: Uint8Array[] = [];
    this.slots.forEach((contents, slot) => {
      page[states + slot] = contents === undefined ? EMPTY : MOVED;
      if (typeof contents === 'number') {
        writeUint48(page, end, contents);
        end += STUB_BYTES;
      } else if (contents) {
        page[states + slot] = PRESENT;
        rows.push(contents);
      }
    });
    end =
      this.layout === 'row'
        ? writeRows(rows, page, end)
        : writeColumns(rows, this.minipageCount, page, end);
    page.fill(0, end, this.pageBytes);
    writeUint32(page, 0, heapChecksum(page));
  }

  private bytesFor(contents: Slot): number {
    if (contents === undefined) return 0;
    if (typeof contents === 'number') return STUB_BYTES;
    const header = contents.length < 0x7f ? 1 : LENGTH_BYTES;
    return Math.max(STUB_BYTES, contents.length + (this.layout === 'row' ? header : 0));
  }
}

function writeRows(rows: readonly Uint8Array[], page: Uint8Array, start: number): number {
  writeUint16(page, MINIPAGES_AT, start);
  let end = start;
  for (const row of rows) {
    end = writeFieldHeader(page, end, row.length);
    page.set(row, end);
    end += row.length;
  }
  return end;
}

function writeColumns(
  rows: readonly Uint8Array[],
  columnCount: number,
  page: Uint8Array,
  start: number,
): number {
  const fields = new Int32Array(rows.length);
  let end = start;
  for (let column = 0; column < columnCount; column++) {
    writeUint16(page, MINIPAGES_AT + 2 * column, end);
    for (let row = 0; row < rows.length; row++) {
      const field = fields[row];
      fields[row] = fieldEnd(rows[row], field);
      end = copySpan(rows[row], field, fields[row], page, end);
    }
  }
  return end;
}
