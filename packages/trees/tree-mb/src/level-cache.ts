import type { PageId } from '@floatgate/core';

interface Held<Value> {
  readonly value: Value;
  readonly sizeBytes: number;
}

/** Evicts from the lowest rank first, and within a rank whatever was used longest ago. */
export class LevelCache<Value> {
  usedBytes = 0;
  /** A Map iterates in insertion order, so its first member is the oldest. */
  private ranks: Map<PageId, Held<Value>>[] = [];

  constructor(private readonly memoryBytes: number) {}

  get(id: PageId, rank: number): Value | undefined {
    const held = this.ranks.at(rank)?.get(id);
    if (!held) return undefined;
    this.ranks[rank].delete(id);
    this.ranks[rank].set(id, held);
    return held.value;
  }

  /** A page that ranks below all the others in a full cache is the one to leave. */
  admit(id: PageId, rank: number, value: Value, sizeBytes: number): void {
    this.delete(id);
    while (this.ranks.length <= rank) this.ranks.push(new Map());
    this.ranks[rank].set(id, { value, sizeBytes });
    this.usedBytes += sizeBytes;
    for (const pages of this.ranks) {
      for (const oldest of pages.keys()) {
        if (this.usedBytes <= this.memoryBytes) return;
        this.delete(oldest);
      }
    }
  }

  delete(id: PageId): void {
    for (const pages of this.ranks) {
      this.usedBytes -= pages.get(id)?.sizeBytes ?? 0;
      pages.delete(id);
    }
  }

  clear(): void {
    this.ranks = [];
    this.usedBytes = 0;
  }
}
