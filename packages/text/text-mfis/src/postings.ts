// A posting list is a term's occurrences in order, as varints. A *slot* is one field of one
// document: the document's number, shifted left, and the field's number in the low bits.
//
//   first occurrence in a slot:  2 × (slot − previous slot) + 1,  position
//   each further one:            2 × (position − previous position)
//
// Nothing is counted ahead, so a list grows by appending, in memory and in its last block alike.
import { ByteReader, ByteWriter, concatBytes, readUint32 } from '@floatgate/core';
import { allocateBytes } from './slab.js';

export const SLOT_LIMIT: number = 2 ** 31;
export const NO_BYTES: Uint8Array = new Uint8Array();

export interface PostingList {
  /** The first slot is counted from 0. */
  readonly bytes: Uint8Array;
  readonly lastSlot: number;
}

export interface TermList extends PostingList {
  readonly term: Uint8Array;
}

export class OccurrenceCursor {
  slot = 0;
  position = 0;
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  next(): boolean {
    if (this.at >= this.bytes.length) return false;
    const code = this.varint();
    if (code & 1) {
      this.slot += code >>> 1;
      this.position = this.varint();
    } else this.position += code >>> 1;
    return true;
  }

  /** Moves to the first occurrence from slot `target` on, which must be ahead of the cursor. */
  skipTo(target: number): boolean {
    const { bytes } = this;
    let { at, slot } = this;
    while (at < bytes.length) {
      let byte = bytes[at++];
      if (byte & 1) {
        slot += (byte & 0x7f) >> 1;
        for (let shift = 6; byte >= 0x80; shift += 7) {
          byte = bytes[at++];
          slot += (byte & 0x7f) << shift;
        }
        if (slot >= target) break;
        byte = bytes[at++];
      }
      while (byte >= 0x80) byte = bytes[at++];
    }
    if (slot < target) return false;
    this.at = at;
    this.slot = slot;
    this.position = this.varint();
    return true;
  }

  private varint(): number {
    let byte = this.bytes[this.at++];
    let value = byte & 0x7f;
    for (let shift = 7; byte >= 0x80; shift += 7) {
      byte = this.bytes[this.at++];
      value |= (byte & 0x7f) << shift;
    }
    return value;
  }
}

class ListWriter {
  private readonly writer = new ByteWriter();
  private slot = 0;
  private position = 0;

  add(slot: number, position: number): void {
    const { writer } = this;
    if (slot === this.slot && writer.length > 0) writer.varint(2 * (position - this.position));
    else writer.varint(2 * (slot - this.slot) + 1).varint(position);
    this.slot = slot;
    this.position = position;
  }

  finish(): PostingList {
    return { bytes: this.writer.bytes(), lastSlot: this.slot };
  }
}

/** `stored`, and then `list` with its first slot counted from `afterSlot`. */
function continueList(stored: Uint8Array, afterSlot: number, list: Uint8Array): Uint8Array {
  if (stored.length === 0 && afterSlot === 0) return list;
  const reader = new ByteReader(list);
  let code = reader.varint() - 2 * afterSlot;
  const codeBytes = Math.ceil((32 - Math.clz32(code)) / 7);
  const joined = allocateBytes(stored.length + codeBytes + reader.remaining);
  joined.set(stored);
  let at = stored.length;
  joined.set(reader.raw(reader.remaining), at + codeBytes);
  for (; code >= 0x80; code >>>= 7) joined[at++] = code | 0x80;
  joined[at] = code;
  return joined;
}

/** One list from several, which are not empty and whose slots ascend from each to the next. */
export function joinLists(lists: readonly PostingList[]): PostingList {
  if (lists.length === 1) return lists[0];
  const parts = lists.map(({ bytes }, index) =>
    continueList(NO_BYTES, lists[index - 1]?.lastSlot ?? 0, bytes),
  );
  return { bytes: concatBytes(parts), lastSlot: lists.at(-1)?.lastSlot ?? 0 };
}

export type SlotFilter = (slot: number) => boolean;

/** The list itself, if it loses nothing. */
export function filterList(list: PostingList, keeps: SlotFilter): PostingList {
  const kept = new ListWriter();
  let hasLost = false;
  for (const cursor = new OccurrenceCursor(list.bytes); cursor.next(); ) {
    if (keeps(cursor.slot)) kept.add(cursor.slot, cursor.position);
    else hasLost = true;
  }
  return hasLost ? kept.finish() : list;
}

export type PostingFormat = 'positional' | 'fixed';

/** How a list is laid out in storage. */
export interface PostingCodec {
  blockBytes(pageBytes: number): number;
  /** What to store after `stored`, which ends with `afterSlot`, joined to it. */
  extend(stored: Uint8Array, afterSlot: number, list: Uint8Array): Uint8Array;
  decode(stored: Uint8Array): Uint8Array;
}

const FIXED_POSTING_BYTES = 8;
const MAX_FIXED_POSTINGS_PER_BLOCK = 1022;

export const CODECS: Record<PostingFormat, PostingCodec> = {
  positional: {
    blockBytes: (pageBytes) => pageBytes,
    extend: continueList,
    decode: (stored) => stored,
  },

  /** The paper's: a slot and a frequency, four bytes each. Positions are lost, and decode as 0. */
  fixed: {
    blockBytes: (pageBytes) =>
      FIXED_POSTING_BYTES *
      Math.min(Math.floor(pageBytes / FIXED_POSTING_BYTES), MAX_FIXED_POSTINGS_PER_BLOCK),
    extend(stored, _afterSlot, list) {
      const writer = new ByteWriter();
      const cursor = new OccurrenceCursor(list);
      for (let hasMore = cursor.next(); hasMore; ) {
        const { slot } = cursor;
        let frequency = 0;
        for (; hasMore && cursor.slot === slot; hasMore = cursor.next()) frequency++;
        writer.uint32(slot).uint32(frequency);
      }
      return stored.length === 0 ? writer.bytes() : concatBytes([stored, writer.bytes()]);
    },
    decode(stored) {
      const list = new ListWriter();
      for (let at = 0; at < stored.length; at += FIXED_POSTING_BYTES) {
        const slot = readUint32(stored, at);
        for (let left = readUint32(stored, at + 4); left > 0; left--) list.add(slot, 0);
      }
      return list.finish().bytes;
    },
  },
};
