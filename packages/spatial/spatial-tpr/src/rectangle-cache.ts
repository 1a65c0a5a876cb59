import { mix32, type PageId } from '@floatgate/core';
import type { MovingBox } from './moving-box.js';
import { NODE_ENTRY_BYTES, NodePage } from './node-page.js';
import { FIRST_ENTRY } from './page.js';
import type { Counting, Settings } from './settings.js';

const MAX_PAGE_BYTES = 2 ** 17;
const MAP_ENTRY_BYTES = 64;
const GOLDEN_STEP = 0x9e3779b9;

/** A rectangle's name: its leaf, and its offset there. */
const keyOf = (leaf: PageId, entry: number): number => leaf * MAX_PAGE_BYTES + entry;
const leafOf = (key: number): PageId => Math.floor(key / MAX_PAGE_BYTES);
const hashOf = (leaf: PageId, entry: number): number => mix32(mix32(leaf) ^ entry) | 0;

/** A tightened rectangle on its way to a leaf. */
export interface Tightened {
  readonly leaf: PageId;
  readonly entry: number;
  readonly source: NodePage;
  readonly sourceEntry: number;
}

/**
 * The tightened rectangles under one parent of leaves, behind a Bloom filter. The filter is the
 * classic kind, with bits anywhere, which is the one that the paper's rates are for.
 */
export class RectangleCache {
  /** Holds one more than the capacity, so that an overflow writes its cause too. */
  readonly rectangles: NodePage;
  private readonly places = new Map<number, number>();
  private readonly vacant: number[] = [];
  private readonly filter: Uint8Array;
  /** A filter cannot forget one key, so after a drop it is made again before it is next asked. */
  private isFilterStale = false;

  static bytesFor({ cacheEntries, filterBytes }: Settings): number {
    return (cacheEntries + 1) * (NODE_ENTRY_BYTES + MAP_ENTRY_BYTES) + filterBytes;
  }

  constructor(
    private readonly settings: Settings,
    private readonly counters: Counting,
  ) {
    this.rectangles = NodePage.withRoomFor(settings.cacheEntries + 1);
    this.filter = new Uint8Array(settings.filterBytes);
  }

  get size(): number {
    return this.places.size;
  }

  /** Its offset in {@link rectangles}, if it is cached. A false positive costs one lookup. */
  find(leaf: PageId, entry: number): number | undefined {
    if (this.isFilterStale) this.rebuildFilter();
    if (!this.mayHold(hashOf(leaf, entry))) {
      this.counters.filterRejections++;
      return undefined;
    }
    const place = this.places.get(keyOf(leaf, entry));
    if (place === undefined) this.counters.falsePositives++;
    else this.counters.cacheHits++;
    return place;
  }

  add(leaf: PageId, entry: number, time: number, box: MovingBox): void {
    const place = this.vacant.pop() ?? FIRST_ENTRY + this.size * NODE_ENTRY_BYTES;
    this.rectangles.store(place, time, box);
    this.places.set(keyOf(leaf, entry), place);
    this.mark(hashOf(leaf, entry));
  }

  drop(leaf: PageId, entry: number): void {
    const place = this.places.get(keyOf(leaf, entry));
    if (place === undefined) return;
    this.places.delete(keyOf(leaf, entry));
    this.vacant.push(place);
    this.isFilterStale = true;
  }

  list(): Tightened[] {
    return Array.from(this.places, ([key, sourceEntry]) => ({
      leaf: leafOf(key),
      entry: key % MAX_PAGE_BYTES,
      source: this.rectangles,
      sourceEntry,
    }));
  }

  private rebuildFilter(): void {
    this.filter.fill(0);
    this.isFilterStale = false;
    for (const key of this.places.keys()) this.mark(hashOf(leafOf(key), key % MAX_PAGE_BYTES));
  }

  private mark(hash: number): void {
    for (let probe = 0; probe < this.settings.filterHashes; probe++) {
      const bit = this.bitOf(hash, probe);
      this.filter[bit >>> 3] |= 1 << (bit & 7);
    }
  }

  private mayHold(hash: number): boolean {
    for (let probe = 0; probe < this.settings.filterHashes; probe++) {
      const bit = this.bitOf(hash, probe);
      if ((this.filter[bit >>> 3] & (1 << (bit & 7))) === 0) return false;
    }
    return true;
  }

  private bitOf(hash: number, probe: number): number {
    const mixed = mix32((hash + Math.imul(probe, GOLDEN_STEP)) | 0);
    return (mixed * 2 ** -29 * this.filter.length) | 0;
  }
}
