import { int32View } from '@floatgate/rows';

/** A block's first word is its length in bytes. A hole's is minus its length in words. */
const LENGTH = 0;
const NEXT_HOLE = 1;
const MIN_LISTED_WORDS = 2;
/** Holes of each size up to this have a list, and larger ones share the last. */
const LARGE_WORDS = 256;
/** Holes that no request fits may take this share of the heap before it is compacted. */
const MAX_WASTE = 1 / 32;

export const NO_BLOCK = -1;

const wordsFor = (bytes: number): number => (bytes + 3) >> 2;

/** Blocks of any size, freed in any order, in fixed memory. An address counts 32-bit words. */
export class Heap {
  bytes: Uint8Array;
  words: Int32Array;
  private readonly holes = new Int32Array(LARGE_WORDS + 1).fill(NO_BLOCK);
  private holeWords = 0;
  private top = 0;

  constructor(memory: Uint8Array) {
    this.bytes = memory;
    this.words = int32View(memory);
  }

  get isWorthCompacting(): boolean {
    return this.holeWords > this.words.length * MAX_WASTE;
  }

  /** @param lengthBytes With the first word, which the heap fills in. */
  allocate(lengthBytes: number): number {
    const size = wordsFor(lengthBytes);
    let block = this.takeHole(Math.min(size, LARGE_WORDS), size);
    if (block === NO_BLOCK && this.top + size <= this.words.length) {
      block = this.top;
      this.top += size;
    }
    for (let list = size + 1; block === NO_BLOCK && list <= LARGE_WORDS; list++)
      block = this.takeHole(list, size);
    if (block !== NO_BLOCK) this.words[block + LENGTH] = lengthBytes;
    return block;
  }

  lengthOf(block: number): number {
    return this.words[block + LENGTH];
  }

  free(block: number): void {
    this.addHole(block, wordsFor(this.lengthOf(block)));
  }

  /** Slides the blocks together, and reports each one, moved or not, at its new address. */
  compact(onPlaced: (block: number) => void): void {
    const { words } = this;
    let to = 0;
    for (let from = 0; from < this.top; ) {
      const length = words[from + LENGTH];
      const size = length < 0 ? -length : wordsFor(length);
      if (length > 0) {
        words.copyWithin(to, from, from + size);
        onPlaced(to);
        to += size;
      }
      from += size;
    }
    this.forgetHoles(to);
  }

  /** Drops every block, and makes sure that one of this length will fit, past the budget if need be. */
  reset(lengthBytes: number): void {
    this.forgetHoles(0);
    if (wordsFor(lengthBytes) <= this.words.length) return;
    this.words = new Int32Array(wordsFor(lengthBytes));
    this.bytes = new Uint8Array(this.words.buffer);
  }

  private forgetHoles(top: number): void {
    this.top = top;
    this.holeWords = 0;
    this.holes.fill(NO_BLOCK);
  }

  private takeHole(list: number, size: number): number {
    const hole = this.holes[list];
    if (hole === NO_BLOCK) return NO_BLOCK;
    const holeSize = -this.words[hole + LENGTH];
    if (holeSize < size) return NO_BLOCK;
    this.holes[list] = this.words[hole + NEXT_HOLE];
    this.holeWords -= holeSize;
    if (holeSize > size) this.addHole(hole + size, holeSize - size);
    return hole;
  }

  private addHole(hole: number, size: number): void {
    this.words[hole + LENGTH] = -size;
    this.holeWords += size;
    if (size < MIN_LISTED_WORDS) return;
    const list = Math.min(size, LARGE_WORDS);
    this.words[hole + NEXT_HOLE] = this.holes[list];
    this.holes[list] = hole;
  }
}
