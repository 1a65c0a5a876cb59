import { NO_PAGE, type PageId, type PageTransaction } from '@floatgate/core';
import type { Bounds, Choice } from './bounds.js';
import { DataPage } from './data-page.js';
import type { Header } from './header.js';
import type { IdTable } from './id-table.js';
import { MovingBox } from './moving-box.js';
import { NodePage } from './node-page.js';
import { CACHE_LEVEL, DATA_LEVEL, FIRST_ENTRY, type Page } from './page.js';
import type { Counting } from './settings.js';
import { splitItems } from './split.js';

const MIN_FILL = 0.3;
/** How much an updated object may enlarge its page, and how far that may exceed the best page. */
const MAX_GROWTH = 1.02;
const MAX_EXCESS = 1.1;

const viewOf = (bytes: Uint8Array, level: number): Page =>
  level === DATA_LEVEL ? new DataPage(bytes) : new NodePage(bytes);

/**
 * The shape of the tree within one transaction: insertion, splitting and dissolving, alike at every
 * level. An entry travels as a page and an offset. The root is never below the parents of leaves.
 */
export class TreeWriter {
  private readonly arrival = new MovingBox();
  private readonly remaining = new MovingBox();
  private readonly joined = new MovingBox();

  constructor(
    private readonly transaction: PageTransaction,
    private readonly header: Header,
    private readonly bounds: Bounds,
    private readonly ids: IdTable,
    private readonly maxEntries: number,
    private readonly counters: Counting,
  ) {}

  /** Puts the entry into the best page of its own level. */
  insert(source: Page, entry: number): void {
    source.load(entry, this.header.now, this.arrival);
    if (this.header.treeRoot === NO_PAGE) this.plant();
    this.insertAt(this.bounds.choose(source.level, this.arrival), source, entry);
  }

  /**
   * Replaces an object by the only one in `source`. A move writes a second data page and the id
   * table, so an object that still fits its page stays, unless the best page is clearly smaller.
   */
  update(id: PageId, entry: number, source: DataPage): void {
    const { bounds, arrival, remaining } = this;
    const { now, horizon } = this.header;
    const data = new DataPage(this.transaction.edit(id));
    data.remove(entry);
    if (data.count === 0 || this.shouldDissolve(data)) {
      this.afterRemoval(id, data);
      this.insert(source, FIRST_ENTRY);
      return;
    }
    const best = bounds.choose(DATA_LEVEL, source.load(FIRST_ENTRY, now, arrival));
    const area = data.bound(now, remaining).meanArea(horizon);
    const grown = this.joined.copy(remaining).include(arrival).meanArea(horizon);
    if (best.page !== id && (grown > MAX_GROWTH * area || grown > MAX_EXCESS * best.area)) {
      bounds.dataChanged(id, data.parent, remaining);
      this.insertAt(best, source, FIRST_ENTRY);
      return;
    }
    new DataPage(this.transaction.edit(id)).append(source, FIRST_ENTRY);
    bounds.enlargeAbove(data.parent, arrival);
    bounds.dataChanged(id, data.parent, this.joined, arrival);
  }

  remove(id: PageId, entry: number): void {
    const data = new DataPage(this.transaction.edit(id));
    data.remove(entry);
    this.afterRemoval(id, data);
  }

  private insertAt({ page, parent }: Choice, source: Page, entry: number): void {
    // A leaf's rectangle is seen to once its data page has the object.
    this.bounds.enlargeAbove(source.level === DATA_LEVEL ? parent : page, this.arrival);
    this.place(page, source, entry);
  }

  private afterRemoval(id: PageId, data: DataPage): void {
    if (this.shouldDissolve(data)) this.dissolve(id, data);
    else if (data.count === 0) this.uproot(id);
    else this.bounds.dataChanged(id, data.parent, data.bound(this.header.now, this.remaining));
  }

  /** Makes a root, a leaf and a data page for the first object. */
  private plant(): void {
    let id = this.allocate(DATA_LEVEL);
    for (let level = DATA_LEVEL + 1; level <= CACHE_LEVEL; level++) {
      id = this.growRoot(id, level, this.arrival);
    }
  }

  /** Frees the single path that the last object leaves behind. */
  private uproot(dataId: PageId): void {
    for (let id = dataId; id !== NO_PAGE; ) {
      const { parent } = this.bounds.read(id);
      this.bounds.free(id);
      id = parent;
    }
    this.header.treeRoot = NO_PAGE;
  }

  private growRoot(child: PageId, level: number, box: MovingBox): PageId {
    const root = this.allocate(level);
    const entry = this.bounds.edit(root).add(child, this.header.now, box);
    this.adopt(root, this.bounds.read(root), entry);
    this.header.treeRoot = root;
    return root;
  }

  private place(id: PageId, source: Page, entry: number): void {
    const page = this.edit(id, source.level);
    const fitsBytes = page.end + source.entryBytes(entry) <= page.bytes.length;
    if (fitsBytes && page.count < this.maxEntries) {
      page.append(source, entry);
      if (page instanceof DataPage) {
        const tight = page.bound(this.header.now, this.joined);
        this.bounds.dataChanged(id, page.parent, tight, this.arrival);
      }
      this.adopt(id, source, entry);
      return;
    }
    const overfull = this.copyOut(id, source.level, source.entryBytes(entry));
    overfull.append(source, entry);
    this.adopt(id, source, entry);
    this.split(id, overfull, fitsBytes);
  }

  /** Halves whichever ran out: the count of entries, or the bytes. */
  private split(id: PageId, overfull: Page, isByCount: boolean): void {
    const { now, horizon } = this.header;
    const { level } = overfull;
    const items = overfull.entries().map((entry) => ({
      entry,
      box: overfull.load(entry, now, new MovingBox()),
      weight: isByCount ? 1 : overfull.entryBytes(entry),
    }));
    const halves = splitItems(items, horizon);
    const sibling = this.allocate(level);
    const [keptBox, movedBox] = [id, sibling].map((target, half) => {
      const page = this.edit(target, level).reset(level);
      for (const { entry } of halves[half]) page.append(overfull, entry);
      return page.bound(now, new MovingBox());
    });
    for (const { entry } of halves[1]) this.adopt(sibling, overfull, entry);
    this.counters.splits++;

    const parent = overfull.parent || this.growRoot(id, level + 1, keptBox);
    this.bounds.replace(parent, this.bounds.read(parent).entryOf(id), keptBox);
    const pointer = NodePage.withRoomFor(1).reset(level + 1);
    this.place(parent, pointer, pointer.add(sibling, now, movedBox));
  }

  /** An only child stays however sparse it is, since its entries would have nowhere to go. */
  private shouldDissolve(page: Page): boolean {
    const fill = Math.max(page.end / page.bytes.length, page.count / this.maxEntries);
    return fill < MIN_FILL && page.parent !== NO_PAGE && this.bounds.read(page.parent).count > 1;
  }

  private dissolve(id: PageId, { level, parent: parentId }: Page): void {
    const { bounds } = this;
    const orphans = this.copyOut(id, level, 0);
    bounds.beforeMoving(parentId);
    const parent = bounds.edit(parentId);
    parent.remove(parent.entryOf(id));
    bounds.free(id);
    this.counters.dissolves++;
    for (const entry of orphans.entries()) this.insert(orphans, entry);

    const remaining = bounds.read(parentId);
    if (this.shouldDissolve(remaining)) this.dissolve(parentId, remaining);
    else this.shrinkRoot();
  }

  private shrinkRoot(): void {
    const { bounds, header } = this;
    const root = bounds.read(header.treeRoot);
    if (root.level === CACHE_LEVEL || root.count > 1) return;
    const child = root.childOf(FIRST_ENTRY);
    bounds.free(header.treeRoot);
    bounds.edit(child).parent = NO_PAGE;
    header.treeRoot = child;
    this.shrinkRoot();
  }

  /** Records that the entry now lies in page `id`, so that it can be found from below. */
  private adopt(id: PageId, source: Page, entry: number): void {
    if (source instanceof DataPage) this.ids.set(source.idOf(entry), id);
    else this.edit((source as NodePage).childOf(entry), source.level - 1).parent = id;
  }

  /** A private copy of a page whose entries are about to move. */
  private copyOut(id: PageId, level: number, extraBytes: number): Page {
    this.bounds.beforeMoving(id);
    const bytes = this.transaction.read(id);
    const copy = new Uint8Array(bytes.length + extraBytes);
    copy.set(bytes);
    return viewOf(copy, level);
  }

  private allocate(level: number): PageId {
    const id = this.transaction.allocate();
    viewOf(this.transaction.edit(id), level).reset(level);
    return id;
  }

  private edit(id: PageId, level: number): Page {
    return level === DATA_LEVEL ? new DataPage(this.transaction.edit(id)) : this.bounds.edit(id);
  }
}
