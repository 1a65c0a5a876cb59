/** A binary min-heap of slots, in which any slot's key can be changed. */
export class SlotHeap {
  private readonly keys: Float64Array;
  private readonly order: Int32Array;
  private readonly positions: Int32Array;
  private size = 0;

  constructor(slots: number) {
    this.keys = new Float64Array(slots);
    this.order = new Int32Array(slots);
    this.positions = new Int32Array(slots);
  }

  /** The heap must not be empty. */
  get lowest(): number {
    return this.order[0];
  }

  keyOf(slot: number): number {
    return this.keys[slot];
  }

  add(slot: number, key: number): void {
    this.place(slot, this.size++);
    this.update(slot, key);
  }

  remove(slot: number): void {
    const last = this.order[--this.size];
    if (last === slot) return;
    this.place(last, this.positions[slot]);
    this.update(last, this.keys[last]);
  }

  update(slot: number, key: number): void {
    const { keys, order } = this;
    keys[slot] = key;
    let position = this.positions[slot];
    for (let parent = (position - 1) >> 1; position > 0 && keys[order[parent]] > key; ) {
      this.place(order[parent], position);
      position = parent;
      parent = (position - 1) >> 1;
    }
    for (let child = 2 * position + 1; child < this.size; child = 2 * position + 1) {
      if (child + 1 < this.size && keys[order[child + 1]] < keys[order[child]]) child++;
      if (keys[order[child]] >= key) break;
      this.place(order[child], position);
      position = child;
    }
    this.place(slot, position);
  }

  private place(slot: number, position: number): void {
    this.order[position] = slot;
    this.positions[slot] = position;
  }
}
