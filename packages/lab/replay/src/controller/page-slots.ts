export const NO_SLOT = -1;

/** Which page each slot of a cache holds, with the slots in order of use. */
export class PageSlots {
  size = 0;
  /** By page: its slot plus one, so that untouched memory means absent. */
  private readonly slots: Int32Array;
  private readonly pages: Uint32Array;
  /** A ring through the slots in use and one more, which stands for both of its ends. */
  private readonly newer: Int32Array;
  private readonly older: Int32Array;

  constructor(
    readonly capacity: number,
    pageCount: number,
  ) {
    this.slots = new Int32Array(pageCount);
    this.pages = new Uint32Array(capacity);
    this.newer = new Int32Array(capacity + 1).fill(capacity);
    this.older = new Int32Array(capacity + 1).fill(capacity);
  }

  get oldest(): number {
    return this.newer[this.capacity];
  }

  oldestSlots(limit: number): number[] {
    const slots: number[] = [];
    for (
      let slot = this.oldest;
      slot !== this.capacity && slots.length < limit;
      slot = this.newer[slot]
    ) {
      slots.push(slot);
    }
    return slots;
  }

  slotOf(page: number): number {
    return this.slots[page] - 1;
  }

  pageOf(slot: number): number {
    return this.pages[slot];
  }

  /** Puts the page in a free slot, as the newest. */
  add(page: number, slot: number): void {
    const newest = this.older[this.capacity];
    this.newer[newest] = slot;
    this.older[slot] = newest;
    this.newer[slot] = this.capacity;
    this.older[this.capacity] = slot;
    this.slots[page] = slot + 1;
    this.pages[slot] = page;
    this.size++;
  }

  remove(slot: number): void {
    this.newer[this.older[slot]] = this.newer[slot];
    this.older[this.newer[slot]] = this.older[slot];
    this.slots[this.pages[slot]] = 0;
    this.size--;
  }

  touch(slot: number): void {
    this.remove(slot);
    this.add(this.pages[slot], slot);
  }
}
