import { NO_PAGE, type PageId, type PageTransaction } from '@floatgate/core';
import type { Header } from './header.js';
import { MovingBox } from './moving-box.js';
import { NODE_ENTRY_BYTES, NodePage } from './node-page.js';
import { CACHE_LEVEL, FIRST_ENTRY, LEAF_LEVEL } from './page.js';
import type { Tightened } from './rectangle-cache.js';
import type { Settings } from './settings.js';
import type { Tightener } from './tightener.js';

export interface Choice {
  readonly page: PageId;
  readonly parent: PageId;
  /** The mean area that its rectangle would have. */
  readonly area: number;
}

const scratch = new MovingBox();

/**
 * Keeps the rectangles right through one transaction. Each holds every object beneath it from `now`
 * on. It need not hold the rectangles beneath it, since those may have dead space of their own.
 */
export class Bounds {
  readonly leavesWritten: Set<PageId> = new Set();
  /** Nodes that have changed since their parents' rectangles for them were looked at. */
  private readonly unsettled = new Set<PageId>();

  constructor(
    private readonly transaction: PageTransaction,
    private readonly header: Header,
    private readonly settings: Settings,
    private readonly tightener: Tightener,
  ) {}

  read(id: PageId): NodePage {
    return new NodePage(this.transaction.read(id));
  }

  edit(id: PageId): NodePage {
    const node = new NodePage(this.transaction.edit(id));
    if (node.level === LEAF_LEVEL) this.leavesWritten.add(id);
    this.unsettled.add(id);
    return node;
  }

  free(id: PageId): void {
    this.unsettled.delete(id);
    this.tightener.forget(id);
    this.transaction.free(id);
  }

  /** The best page at `level` for what `box` bounds. */
  choose(level: number, box: MovingBox): Choice {
    let choice: Choice = { page: this.header.treeRoot, parent: NO_PAGE, area: 0 };
    for (let node = this.read(choice.page); node.level > level; node = this.read(choice.page)) {
      choice = this.chooseChild(choice.page, node, box);
      if (node.level === level + 1) break;
    }
    return choice;
  }

  /** The child that `box` enlarges least over the horizon; among equals, the smallest. */
  private chooseChild(id: PageId, node: NodePage, box: MovingBox): Choice {
    const { now, horizon } = this.header;
    const { end } = node;
    const cache = node.level === LEAF_LEVEL ? this.tightener.cacheOf(node) : undefined;
    let best = FIRST_ENTRY;
    let bestGrowth = Number.POSITIVE_INFINITY;
    let bestArea = Number.POSITIVE_INFINITY;
    for (let entry = FIRST_ENTRY; entry < end; entry += NODE_ENTRY_BYTES) {
      if (node.leastGrowth(entry, now, box) > bestGrowth) continue;
      const place = cache?.find(id, entry);
      if (cache && place !== undefined) cache.rectangles.load(place, now, scratch);
      else node.load(entry, now, scratch);
      const area = scratch.meanArea(horizon);
      const growth = scratch.include(box).meanArea(horizon) - area;
      if (growth < bestGrowth || (growth === bestGrowth && area < bestArea)) {
        best = entry;
        bestGrowth = growth;
        bestArea = area;
      }
    }
    return { page: node.childOf(best), parent: id, area: bestArea + bestGrowth };
  }

  private enlarge(id: PageId, node: NodePage, entry: number, box: MovingBox): void {
    const { now } = this.header;
    if (node.covers(entry, now, box)) return;
    this.replace(id, entry, node.load(entry, now, scratch).include(box));
  }

  /** Makes the rectangles over node `id` hold `box`, up to the root. */
  enlargeAbove(id: PageId, box: MovingBox): void {
    for (let child = id, { parent } = this.read(id); parent !== NO_PAGE; ) {
      const node = this.read(parent);
      this.enlarge(parent, node, node.entryOf(child), box);
      child = parent;
      parent = node.parent;
    }
  }

  replace(id: PageId, entry: number, box: MovingBox): void {
    const node = this.edit(id);
    node.store(entry, this.header.now, box);
    this.tightener.cacheOf(node)?.drop(id, entry);
  }

  /** After a data page, now bounded by `tight`, has lost an object or gained `arrival`. */
  dataChanged(id: PageId, leafId: PageId, tight: MovingBox, arrival?: MovingBox): void {
    const { header, tightener } = this;
    const leaf = this.read(leafId);
    const entry = leaf.entryOf(id);
    if (!arrival || leaf.covers(entry, header.now, arrival)) {
      tightener.offer(leafId, leaf, entry, tight, header);
      if (tightener.hasDue) this.write(tightener.takeDue());
    } else if (this.settings.tightening === 'never') {
      this.enlarge(leafId, leaf, entry, arrival);
    } else {
      // An enlargement has to commit with its object, so tightening the other edges is free.
      this.replace(leafId, entry, tight);
    }
  }

  /** Caches know rectangles by their place, so call this before a node's entries move. */
  beforeMoving(id: PageId): void {
    const node = this.read(id);
    if (node.level === LEAF_LEVEL) this.write(this.tightener.takeFrom(id, node));
    else if (node.level === CACHE_LEVEL) this.tightener.forget(id);
  }

  /** Leaf by leaf, so that even a transaction that spills writes each once. */
  write(rectangles: Tightened[]): void {
    rectangles.sort((left, right) => left.leaf - right.leaf);
    for (const { leaf, entry, source, sourceEntry } of rectangles) {
      this.edit(leaf).copyRectangle(entry, source, sourceEntry);
    }
  }

  /** Tightens the levels above the leaves, where a changed node has left enough dead space. */
  settle(): void {
    // A set visits what is added to it meanwhile, so this climbs as far as there are changes.
    for (const id of this.unsettled) {
      this.unsettled.delete(id);
      const node = this.read(id);
      if (node.parent === NO_PAGE) continue;
      const parent = this.read(node.parent);
      const entry = parent.entryOf(id);
      node.bound(this.header.now, scratch);
      if (this.tightener.isLoose(parent, entry, scratch, this.header)) {
        this.replace(node.parent, entry, scratch);
      }
    }
  }
}
