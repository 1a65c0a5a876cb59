import { requireInteger } from '@floatgate/core';
import { clockPolicy, type EvictionPolicy } from './policies.js';

export interface BufferPoolOptions<Value> {
  readonly memoryBytes: number;
  /** Default {@link clockPolicy}. */
  readonly policy?: EvictionPolicy;
  /** Told of each entry that leaves for lack of room, after it has left. */
  readonly onEvict?: (id: number, value: Value) => void;
}

/**
 * A cache by numeric id, within a budget in bytes. It drops references and never reuses a buffer,
 * so nothing needs pinning: whoever still holds an evicted page can go on reading it.
 */
export class BufferPool<Value = Uint8Array> {
  readonly memoryBytes: number;
  hits = 0;
  misses = 0;
  private heldBytes = 0;
  private lentBytes = 0;
  private readonly policy: EvictionPolicy;
  private readonly onEvict: BufferPoolOptions<Value>['onEvict'];
  private readonly slotOfId = new Map<number, number>();
  private readonly values: (Value | undefined)[] = [];
  private readonly ids: number[] = [];
  private readonly sizesBytes: number[] = [];
  private readonly vacantSlots: number[] = [];

  constructor(options: BufferPoolOptions<Value>) {
    this.memoryBytes = requireInteger('memoryBytes', options.memoryBytes, 0);
    this.policy = options.policy ?? clockPolicy();
    this.onEvict = options.onEvict;
  }

  get usedBytes(): number {
    return this.heldBytes + this.lentBytes;
  }

  get(id: number): Value | undefined {
    const slot = this.slotOfId.get(id);
    if (slot === undefined) {
      this.misses++;
      return undefined;
    }
    this.hits++;
    this.policy.touch(slot);
    return this.values[slot];
  }

  /** Looks without counting as a use. */
  peek(id: number): Value | undefined {
    const slot = this.slotOfId.get(id);
    return slot === undefined ? undefined : this.values[slot];
  }

  /** Adds or replaces an entry. One that is larger than all the room there is, is not kept. */
  set(id: number, value: Value, sizeBytes: number): void {
    const wasPresent = this.delete(id);
    if (sizeBytes + this.lentBytes > this.memoryBytes) return;
    this.makeRoom(sizeBytes);
    const slot = this.vacantSlots.pop() ?? this.values.length;
    this.slotOfId.set(id, slot);
    this.values[slot] = value;
    this.ids[slot] = id;
    this.sizesBytes[slot] = sizeBytes;
    this.heldBytes += sizeBytes;
    this.policy.admit(slot, id);
    if (wasPresent) this.policy.touch(slot);
  }

  delete(id: number): boolean {
    const slot = this.slotOfId.get(id);
    if (slot === undefined) return false;
    this.policy.remove(slot);
    this.slotOfId.delete(id);
    this.values[slot] = undefined;
    this.heldBytes -= this.sizesBytes[slot];
    this.vacantSlots.push(slot);
    return true;
  }

  clear(): void {
    for (const id of this.slotOfId.keys()) this.delete(id);
  }

  /** Sets how much of the budget the owner is using elsewhere, such as for dirty pages. */
  lend(bytes: number): void {
    this.lentBytes = bytes;
    this.makeRoom(0);
  }

  private makeRoom(bytes: number): void {
    while (this.usedBytes + bytes > this.memoryBytes && this.slotOfId.size > 0) {
      const slot = this.policy.victim();
      const id = this.ids[slot];
      const value = this.values[slot] as Value;
      this.delete(id);
      this.onEvict?.(id, value);
    }
  }
}
