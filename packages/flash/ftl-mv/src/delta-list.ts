import { NO_FLASH_PAGE } from '@floatgate/ftl-kit';
import type { TransactionalFlash } from '@floatgate/ftl-transactions';
import type { MvFtlCounters } from './counters.js';

/** From logical to physical page. A trimmed page maps to `NO_FLASH_PAGE`. */
export type Mappings = Map<number, number>;

/** A committed diffL2P. With those before it and L2P, it is one version of the device. */
export interface Delta {
  mappings: Mappings;
  /** The readers and writers that began when this was the tail. */
  pins: number;
}

/** The committed diffL2P list (CDL), oldest first. It is never empty, and it does no I/O. */
export class DeltaList {
  private readonly deltas: Delta[] = [{ mappings: new Map(), pins: 0 }];

  constructor(
    private readonly flash: TransactionalFlash,
    private readonly counters: MvFtlCounters,
  ) {}

  get entryCount(): number {
    return this.deltas.reduce((count, { mappings }) => count + mappings.size, 0);
  }

  /** Whether anyone reads a version that a change to L2P would disturb. */
  get isPinned(): boolean {
    return this.deltas[0].pins > 0;
  }

  private get tail(): Delta {
    return this.deltas[this.deltas.length - 1];
  }

  pin(): Delta {
    this.tail.pins++;
    return this.tail;
  }

  unpin(delta: Delta): void {
    if (--delta.pins === 0) this.purge();
  }

  /** Where a page is in the version that ends at `pinned`; by default, in the newest. */
  locate(logicalPage: number, pinned: Delta = this.tail): number {
    for (let index = this.deltas.lastIndexOf(pinned); index >= 0; index--) {
      const page = this.deltas[index].mappings.get(logicalPage);
      if (page !== undefined) return page;
    }
    return this.flash.map.get(logicalPage);
  }

  hasChangedSince(logicalPage: number, pinned: Delta): boolean {
    for (let index = this.deltas.length - 1; this.deltas[index] !== pinned; index--) {
      if (this.deltas[index].mappings.has(logicalPage)) return true;
    }
    return false;
  }

  /** Whether an ordinary write of the page would take an entry. */
  needsEntry(logicalPage: number): boolean {
    return this.isPinned && (this.tail.pins > 0 || !this.tail.mappings.has(logicalPage));
  }

  /** Takes over a writer's mappings. The tail that they displace may now be purged. */
  append(mappings: Mappings): void {
    this.deltas.push({ mappings, pins: 0 });
    this.purge();
  }

  /** Commits one mapping by itself. Returns the page that nobody can see any more, if any. */
  set(logicalPage: number, page: number): number {
    if (!this.isPinned) return this.flash.map.set(logicalPage, page);
    if (this.tail.pins > 0) this.append(new Map());
    const replaced = this.tail.mappings.get(logicalPage) ?? NO_FLASH_PAGE;
    this.tail.mappings.set(logicalPage, page);
    return replaced;
  }

  /** Follows a page that GC has moved. */
  repoint(logicalPage: number, from: number, to: number): void {
    const holder = this.deltas.find(({ mappings }) => mappings.get(logicalPage) === from);
    if (holder) holder.mappings.set(logicalPage, to);
    else this.flash.map.set(logicalPage, to);
  }

  /** Leaves only the pinned deltas and the tail. */
  private purge(): void {
    const { deltas } = this;
    for (let index = deltas.length - 2; index > 0; index--) {
      if (deltas[index].pins > 0) continue;
      const [middle] = deltas.splice(index, 1);
      this.foldIntoSuccessor(middle, deltas[index]);
    }
    // No version is older than the head's, so its mappings can go to L2P even while it stays.
    this.foldIntoMap(deltas[0]);
    while (deltas.length > 1 && deltas[0].pins === 0) {
      deltas.shift();
      this.foldIntoMap(deltas[0]);
    }
    this.counters.deltas = deltas.length;
  }

  /** The older is usually the larger, so the successor's mappings go over it and it changes hands. */
  private foldIntoSuccessor({ mappings }: Delta, successor: Delta): void {
    for (const [logicalPage, page] of successor.mappings) {
      this.flash.discard(mappings.get(logicalPage) ?? NO_FLASH_PAGE);
      mappings.set(logicalPage, page);
    }
    successor.mappings = mappings;
  }

  private foldIntoMap({ mappings }: Delta): void {
    for (const [logicalPage, page] of mappings) {
      this.flash.discard(this.flash.map.set(logicalPage, page));
    }
    mappings.clear();
  }
}
