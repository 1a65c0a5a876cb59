import type { Box, PageId } from '@floatgate/core';
import { MovingBox } from './moving-box.js';

/** Objects lie in data pages. Leaves point to those, and each parent of leaves has a cache. */
export const DATA_LEVEL = 0;
export const LEAF_LEVEL = 1;
export const CACHE_LEVEL = 2;

const LEVEL_AT = 0;
const COUNT_AT = 2;
const PARENT_AT = 4;
const USED_AT = 8;
export const FIRST_ENTRY = 12;

const entryBox = new MovingBox();

/** A view of a page at any level: a header, then entries end to end, known by their offsets. */
export abstract class Page {
  protected readonly view: DataView;

  constructor(readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  abstract entryBytes(entry: number): number;

  /** Sets `box` to a bound on the entry from `time` on, with room for any rounding error. */
  abstract load(entry: number, time: number, box: MovingBox): MovingBox;

  /** The first entry from `start` on that touches `box` between the two times, or else `end`. */
  abstract nextMeeting(start: number, box: Box, time: number, until: number): number;

  get level(): number {
    return this.bytes[LEVEL_AT];
  }

  get count(): number {
    return this.view.getUint16(COUNT_AT, true);
  }

  get parent(): PageId {
    return this.view.getUint32(PARENT_AT, true);
  }

  set parent(id: PageId) {
    this.view.setUint32(PARENT_AT, id, true);
  }

  /** The offset after the last entry. */
  get end(): number {
    return FIRST_ENTRY + this.view.getUint32(USED_AT, true);
  }

  entries(): number[] {
    const entries: number[] = [];
    for (let entry = FIRST_ENTRY; entry < this.end; entry += this.entryBytes(entry)) {
      entries.push(entry);
    }
    return entries;
  }

  /** Sets `box` to the tightest bound on all entries from `time` on. There has to be one. */
  bound(time: number, box: MovingBox): MovingBox {
    const { end } = this;
    this.load(FIRST_ENTRY, time, box);
    for (let entry = FIRST_ENTRY; entry < end; entry += this.entryBytes(entry)) {
      box.include(this.load(entry, time, entryBox));
    }
    return box;
  }

  reset(level: number): this {
    this.bytes[LEVEL_AT] = level;
    this.view.setUint16(COUNT_AT, 0, true);
    this.view.setUint32(USED_AT, 0, true);
    return this;
  }

  append(source: Page, entry: number): void {
    const length = source.entryBytes(entry);
    const start = this.claim(length);
    for (let index = 0; index < length; index++) {
      this.bytes[start + index] = source.bytes[entry + index];
    }
  }

  /** Fills the hole with the last entry where it can, so that a log of changed bytes stays short. */
  remove(entry: number): void {
    const { end } = this;
    const length = this.entryBytes(entry);
    let last = entry;
    while (last + this.entryBytes(last) < end) last += this.entryBytes(last);
    this.bytes.copyWithin(entry, end - last === length ? last : entry + length, end);
    this.resize(-1, -length);
  }

  /** Adds an entry that the caller fills in, and returns its offset. */
  protected claim(length: number): number {
    const { end } = this;
    this.resize(1, length);
    return end;
  }

  private resize(entries: number, bytes: number): void {
    this.view.setUint16(COUNT_AT, this.count + entries, true);
    this.view.setUint32(USED_AT, this.end - FIRST_ENTRY + bytes, true);
  }
}
