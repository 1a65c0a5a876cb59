import { readUint32, writeUint32 } from '@floatgate/core';
import type { PostingList } from '../postings.js';
import { withRoom } from './grow.js';

// What is kept for each list, side by side so that adding an occurrence touches one cache line.
const HEAD = 0;
const CURSOR = 1;
/** The end of the slice that is being filled. 0 while the list is empty. */
const LIMIT = 2;
const SLICE_BYTES = 3;
const LENGTH = 4;
const LAST_SLOT = 5;
const LAST_POSITION = 6;
const STRIDE = 7;

const FIRST_SLICE_BYTES = 8;
const MAX_SLICE_BYTES = 512;
const LINK_BYTES = 4;

const nextSliceBytes = (bytes: number): number => Math.min(2 * bytes, MAX_SLICE_BYTES);

/**
 * Many posting lists in one arena, already in their stored form. Each is a chain of slices that
 * double in size, so a rare term wastes a few bytes and a frequent one is never copied.
 */
export class GrowingLists {
  private states = new Int32Array(16 * STRIDE);
  private arena = new Uint8Array(256);
  private arenaBytes = 0;

  get memoryBytes(): number {
    return this.states.byteLength + this.arena.byteLength;
  }

  /** Makes room for the lists numbered below `count`. */
  reserve(count: number): void {
    this.states = withRoom(this.states, count * STRIDE);
  }

  has(list: number): boolean {
    return this.states[list * STRIDE + LENGTH] > 0;
  }

  add(list: number, slot: number, position: number): void {
    const { states } = this;
    const state = list * STRIDE;
    if (slot === states[state + LAST_SLOT] && states[state + LENGTH] > 0) {
      this.append(state, (position - states[state + LAST_POSITION]) << 1);
    } else {
      this.append(state, ((slot - states[state + LAST_SLOT]) << 1) | 1);
      this.append(state, position);
      states[state + LAST_SLOT] = slot;
    }
    states[state + LAST_POSITION] = position;
  }

  read(list: number): PostingList {
    const { states, arena } = this;
    const state = list * STRIDE;
    const bytes = new Uint8Array(states[state + LENGTH]);
    let from = states[state + HEAD];
    for (let to = 0, size = FIRST_SLICE_BYTES; to < bytes.length; size = nextSliceBytes(size)) {
      const link = from + size;
      for (const end = Math.min(to + size, bytes.length); to < end; ) bytes[to++] = arena[from++];
      from = readUint32(arena, link);
    }
    return { bytes, lastSlot: states[state + LAST_SLOT] };
  }

  /** Appends the 32 bits of `value` as a varint. */
  private append(state: number, value: number): void {
    const { states } = this;
    for (let rest = value; ; ) {
      if (states[state + CURSOR] === states[state + LIMIT]) this.addSlice(state);
      const low = rest & 0x7f;
      rest >>>= 7;
      this.arena[states[state + CURSOR]++] = rest === 0 ? low : low | 0x80;
      states[state + LENGTH]++;
      if (rest === 0) return;
    }
  }

  private addSlice(state: number): void {
    const { states } = this;
    const isFirst = states[state + LIMIT] === 0;
    const size = isFirst ? FIRST_SLICE_BYTES : nextSliceBytes(states[state + SLICE_BYTES]);
    const start = this.arenaBytes;
    this.arenaBytes += size + LINK_BYTES;
    this.arena = withRoom(this.arena, this.arenaBytes);
    if (isFirst) states[state + HEAD] = start;
    else writeUint32(this.arena, states[state + LIMIT], start);
    states[state + CURSOR] = start;
    states[state + LIMIT] = start + size;
    states[state + SLICE_BYTES] = size;
  }
}
