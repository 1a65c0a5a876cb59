import { BufferPool } from '@floatgate/buffer-pool';
import type { PageId } from '@floatgate/core';
import type { DataPage } from './data-page.js';
import type { Header } from './header.js';
import { MovingBox } from './moving-box.js';
import { NodePage } from './node-page.js';
import { invalid } from './objects.js';
import { RectangleCache, type Tightened } from './rectangle-cache.js';
import type { Counting, Settings } from './settings.js';

const scratch = new MovingBox();
const loose = new MovingBox();

/**
 * Decides what becomes of the dead space in leaves' rectangles. A stored rectangle always holds its
 * page's objects without help, so a cache may be lost at any moment.
 */
export class Tightener {
  /** By the id of the parent of leaves. */
  private readonly caches: BufferPool<RectangleCache>;
  private due: Tightened[] = [];

  constructor(
    private readonly settings: Settings,
    private readonly counters: Counting,
  ) {
    const cacheBytes = RectangleCache.bytesFor(settings);
    if (settings.tightening === 'cached' && settings.memoryBytes < cacheBytes) {
      throw invalid(`memoryBytes must be at least ${cacheBytes}, the size of one cache.`);
    }
    this.caches = new BufferPool({ memoryBytes: settings.memoryBytes });
  }

  get hasDue(): boolean {
    return this.due.length > 0;
  }

  cacheOf(leaf: NodePage): RectangleCache | undefined {
    return this.caches.get(leaf.parent);
  }

  /** Whether `entry` of `node` is so much larger than `box` that it is worth replacing. */
  isLoose(node: NodePage, entry: number, box: MovingBox, { now, horizon }: Header): boolean {
    const area = node.load(entry, now, loose).meanArea(horizon);
    return box.meanArea(horizon) <= (1 - this.settings.deadSpace) * area;
  }

  /** After a query has read a data page. Bounding it anew is skipped where that cannot pay. */
  review(leafId: PageId, leaf: NodePage, entry: number, data: DataPage, header: Header): void {
    const { now } = header;
    if (leaf.timeOf(entry) === now || this.settings.tightening === 'never') return;
    const cache = this.cacheOf(leaf);
    const place = cache?.find(leafId, entry);
    // Updates see to the dead space that they cause. The rest comes from a rectangle's growth.
    const hasAged =
      cache && place !== undefined
        ? cache.rectangles.timeOf(place) < now
        : this.isLoose(leaf, entry, leaf.load(entry, leaf.timeOf(entry), scratch), header);
    if (hasAged) this.offer(leafId, leaf, entry, data.bound(now, scratch), header);
  }

  /** The paper's Algorithm 2, given the `tight` bound of a data page. */
  offer(leafId: PageId, leaf: NodePage, entry: number, tight: MovingBox, header: Header): void {
    const { tightening, readOnly, cacheEntries } = this.settings;
    if (tightening === 'never') return;
    const cache = this.cacheOf(leaf);
    const place = cache?.find(leafId, entry);
    if (cache && place !== undefined) {
      cache.rectangles.store(place, header.now, tight);
    } else if (!this.isLoose(leaf, entry, tight, header)) {
      return;
    } else if (tightening === 'cached') {
      if (readOnly && cache?.size === cacheEntries) return;
      const target = cache ?? this.newCache(leaf.parent);
      target.add(leafId, entry, header.now, tight);
      if (target.size > cacheEntries) this.overflow(leaf.parent, target);
    } else {
      if (readOnly) return;
      const source = NodePage.withRoomFor(1);
      const sourceEntry = source.add(leaf.childOf(entry), header.now, tight);
      this.due.push({ leaf: leafId, entry, source, sourceEntry });
    }
    this.counters.tightenings++;
  }

  /** What has to be written before the tree next changes, or else thrown away. */
  takeDue(): Tightened[] {
    const { due } = this;
    this.due = [];
    return due;
  }

  /** For a leaf whose entries are about to move: it is being written anyway, so these ride along. */
  takeFrom(leafId: PageId, leaf: NodePage): Tightened[] {
    const cache = this.cacheOf(leaf);
    const own = cache?.list().filter((tightened) => tightened.leaf === leafId) ?? [];
    for (const { entry } of own) cache?.drop(leafId, entry);
    return own;
  }

  /** For a parent whose leaves are about to move. */
  forget(parent: PageId): void {
    this.caches.delete(parent);
  }

  /** After an abort, which brings back objects that cached rectangles have left out. */
  forgetAll(): void {
    this.caches.clear();
    this.due = [];
  }

  private newCache(parent: PageId): RectangleCache {
    const cache = new RectangleCache(this.settings, this.counters);
    this.caches.set(parent, cache, RectangleCache.bytesFor(this.settings));
    return cache;
  }

  private overflow(parent: PageId, cache: RectangleCache): void {
    const all = cache.list();
    for (const tightened of all) this.due.push(tightened);
    this.forget(parent);
    this.counters.cacheOverflows++;
    this.counters.overflowRectangles += all.length;
    this.counters.overflowLeaves += new Set(all.map((tightened) => tightened.leaf)).size;
  }
}
