/** Slots count from 1, so that zeroed arrays are empty lists. Slot 0 anchors the recency ring. */
export const NO_SLOT = 0;
const CLEAN = 0;
const LAST_DIRTY = -1;
const SLOT_BYTES = 28;

/** The cached mapping table: single entries in order of use, in arrays of a fixed size. */
export class EntryCache {
  readonly logicalPages: Uint32Array;
  readonly pages: Int32Array;
  private readonly newer: Uint32Array;
  private readonly older: Uint32Array;
  private readonly buckets: Uint32Array;
  private readonly nextInBucket: Uint32Array;
  /** Each translation page's dirty entries form a list, so that they are written back together. */
  private readonly firstDirty: Uint32Array;
  private readonly nextDirty: Int32Array;
  private size = 0;

  constructor(
    readonly capacity: number,
    translationPages: number,
  ) {
    const slots = capacity + 1;
    this.logicalPages = new Uint32Array(slots);
    this.pages = new Int32Array(slots);
    this.newer = new Uint32Array(slots);
    this.older = new Uint32Array(slots);
    this.buckets = new Uint32Array(slots);
    this.nextInBucket = new Uint32Array(slots);
    this.nextDirty = new Int32Array(slots);
    this.firstDirty = new Uint32Array(translationPages);
  }

  static bytesFor(capacity: number, translationPages: number): number {
    return SLOT_BYTES * (capacity + 1) + Uint32Array.BYTES_PER_ELEMENT * translationPages;
  }

  static capacityOf(bytes: number, translationPages: number): number {
    return Math.floor((bytes - EntryCache.bytesFor(0, translationPages)) / SLOT_BYTES);
  }

  /** The slot that the next `insert` takes over, or `NO_SLOT` while there is room. */
  get victim(): number {
    return this.size < this.capacity ? NO_SLOT : this.newer[NO_SLOT];
  }

  find(logicalPage: number): number {
    let slot = this.buckets[this.bucketOf(logicalPage)];
    while (slot !== NO_SLOT && this.logicalPages[slot] !== logicalPage)
      slot = this.nextInBucket[slot];
    return slot;
  }

  touch(slot: number): void {
    this.link(this.older[slot], this.newer[slot]);
    this.makeNewest(slot);
  }

  /** The victim, if there is one, must be clean. */
  insert(logicalPage: number, page: number): void {
    let slot = this.victim;
    if (slot === NO_SLOT) slot = ++this.size;
    else this.remove(slot);
    const bucket = this.bucketOf(logicalPage);
    this.logicalPages[slot] = logicalPage;
    this.pages[slot] = page;
    this.nextInBucket[slot] = this.buckets[bucket];
    this.buckets[bucket] = slot;
    this.makeNewest(slot);
  }

  isDirty(slot: number): boolean {
    return this.nextDirty[slot] !== CLEAN;
  }

  markDirty(slot: number, translationPage: number): void {
    if (this.isDirty(slot)) return;
    this.nextDirty[slot] = this.firstDirty[translationPage] || LAST_DIRTY;
    this.firstDirty[translationPage] = slot;
  }

  hasDirty(translationPage: number): boolean {
    return this.firstDirty[translationPage] !== NO_SLOT;
  }

  forEachDirty(translationPage: number, visit: (slot: number) => void): void {
    for (let slot = this.firstDirty[translationPage]; slot > NO_SLOT; ) {
      const next = this.nextDirty[slot];
      visit(slot);
      slot = next;
    }
  }

  markClean(translationPage: number): void {
    this.forEachDirty(translationPage, (slot) => {
      this.nextDirty[slot] = CLEAN;
    });
    this.firstDirty[translationPage] = NO_SLOT;
  }

  private remove(slot: number): void {
    this.link(this.older[slot], this.newer[slot]);
    const { buckets, nextInBucket } = this;
    const bucket = this.bucketOf(this.logicalPages[slot]);
    let before = buckets[bucket];
    if (before === slot) {
      buckets[bucket] = nextInBucket[slot];
      return;
    }
    while (nextInBucket[before] !== slot) before = nextInBucket[before];
    nextInBucket[before] = nextInBucket[slot];
  }

  private makeNewest(slot: number): void {
    this.link(this.older[NO_SLOT], slot);
    this.link(slot, NO_SLOT);
  }

  private link(older: number, newer: number): void {
    this.newer[older] = newer;
    this.older[newer] = older;
  }

  private bucketOf(logicalPage: number): number {
    return (Math.imul(logicalPage, 0x9e3779b1) >>> 1) % this.buckets.length;
  }
}
