import { readUint32, writeUint32 } from '@floatgate/core';
import type { PostingList } from '../postings.js';
import { allocateBytes } from '../slab.js';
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

const FIRST_SLICE_BYTES = 12;
const MAX_SLICE_BYTES = 768;
const LINK_BYTES = 4;
/** Up to here a loop copies faster than making a view does. */
const SHORT_COPY_BYTES = 48;

const nextSliceBytes = (bytes: number): number => Math.min(2 * bytes, MAX_SLICE_BYTES);

/**
 * Many posting lists in one arena, already in their stored form. Each is a chain of slices that
 * double in size, so a rare term wastes a few bytes and a frequent one is never copied.
 */
export class GrowingLists {
  private states = new Int32Array(16 * STRIDE);
  private arena = new Uint8Array(256);
  private arenaBytes = 0;
  private count = 0;
  /** Keeps the compiler from dropping the reads that only fill the processor's cache. */
  warmth = 0;

  get memoryBytes(): number {
    return 4 * STRIDE * this.count + this.arenaBytes;
  }

  get isEmpty(): boolean {
    return this.arenaBytes === 0;
  }

  clear(): void {
    this.states.fill(0, 0, this.count * STRIDE);
    this.arenaBytes = 0;
  }

  /** Makes room for the lists numbered below `count`. */
  reserve(count: number): void {
    this.count = count;
    this.states = withRoom(this.states, count * STRIDE);
  }

  has(list: number): boolean {
    return this.states[list * STRIDE + LENGTH] > 0;
  }

  /** Fetches the states of these lists together, which `add` would wait for one after another. */
  warm(lists: Int32Array, count: number): void {
    const { states } = this;
    let warmth = 0;
    for (let index = 0; index < count; index++) {
      const list = lists[index];
      warmth ^= states[Math.max(0, list) * STRIDE + LENGTH];
    }
    this.warmth = warmth & 1;
  }

  /** The same for `read`: the first slice of each list, and the last. */
  warmSlices(lists: Int32Array): void {
    const { states, arena } = this;
    this.warm(lists, lists.length);
    let warmth = 0;
    for (let index = 0; index < lists.length; index++) {
      const state = lists[index] * STRIDE;
      warmth ^=
        arena[states[state + HEAD]] ^ arena[states[state + LIMIT] - states[state + SLICE_BYTES]];
    }
    this.warmth = warmth;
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
    const bytes = allocateBytes(states[state + LENGTH]);
    let from = states[state + HEAD];
    for (let to = 0, size = FIRST_SLICE_BYTES; to < bytes.length; size = nextSliceBytes(size)) {
      const length = Math.min(size, bytes.length - to);
      if (length > SHORT_COPY_BYTES) bytes.set(new Uint8Array(arena.buffer, from, length), to);
      else for (let at = 0; at < length; at++) bytes[to + at] = arena[from + at];
      to += length;
      if (to < bytes.length) from = readUint32(arena, from + size);
    }
    return { bytes, lastSlot: states[state + LAST_SLOT] };
  }

  /** Appends the 32 bits of `value` as a varint. */
  private append(state: number, value: number): void {
    const { states } = this;
    let cursor = states[state + CURSOR];
    let length = states[state + LENGTH];
    let rest = value;
    do {
      if (cursor === states[state + LIMIT]) cursor = this.addSlice(state);
      const low = rest & 0x7f;
      rest >>>= 7;
      this.arena[cursor++] = rest === 0 ? low : low | 0x80;
      length++;
    } while (rest !== 0);
    states[state + CURSOR] = cursor;
    states[state + LENGTH] = length;
  }

  /** Returns where it starts. */
  private addSlice(state: number): number {
    const { states } = this;
    const isFirst = states[state + LIMIT] === 0;
    const size = isFirst ? FIRST_SLICE_BYTES : nextSliceBytes(states[state + SLICE_BYTES]);
    const start = this.arenaBytes;
    this.arenaBytes += size + LINK_BYTES;
    this.arena = withRoom(this.arena, this.arenaBytes);
    if (isFirst) states[state + HEAD] = start;
    else writeUint32(this.arena, states[state + LIMIT], start);
    states[state + LIMIT] = start + size;
    states[state + SLICE_BYTES] = size;
    return start;
  }
}
