import { FloatgateError, type NodeId, type PersistentMemory } from '@floatgate/core';
import { Allocator } from './allocator.js';
import type { Tally } from './counters.js';
import { FreeList } from './free-list.js';
import type { Layout } from './layout.js';
import { SlottedNode } from './slotted-node.js';

/** What is known of a page since opening. */
const UNCHECKED = 0;
const CHECKED = 1;
const LINKED = 2;

/** The committed pages, read where they lie. */
export class Pages {
  readonly allocator: Allocator;
  private readonly states: Uint8Array;

  constructor(
    readonly memory: PersistentMemory,
    readonly layout: Layout,
    readonly tally: Tally,
  ) {
    this.allocator = new Allocator(memory, layout.pageCount);
    this.states = new Uint8Array(1 + layout.pageCount);
  }

  offsetOf(id: NodeId): number {
    return this.layout.pagesAt + (id - 1) * this.layout.pageBytes;
  }

  bytesOf(id: NodeId): Uint8Array {
    return this.memory.view(this.offsetOf(id), this.layout.pageBytes);
  }

  read(id: NodeId): SlottedNode {
    if (!Number.isInteger(id) || !this.allocator.isLive(id)) {
      throw new FloatgateError(
        'INVALID_ARGUMENT',
        `There is no node ${id}. It may have moved or been freed.`,
      );
    }
    const bytes = this.bytesOf(id);
    const node = new SlottedNode(bytes, bytes, this.layout.commitsInPlace);
    if (this.states[id] !== UNCHECKED) return node;
    if (!node.isIntact(id)) {
      throw new FloatgateError(
        'CORRUPT',
        `Page ${id} in persistent memory fails its checksum. Restore a backup.`,
      );
    }
    this.states[id] = CHECKED;
    return node;
  }

  /** The caller will write over the links, so they count for nothing until {@link relink}. */
  borrowHoles(id: NodeId, node: SlottedNode): FreeList {
    const isLinked = this.states[id] === LINKED;
    this.states[id] = CHECKED;
    if (isLinked) return FreeList.fromLinks(node);
    this.tally.freeListRebuilds++;
    return FreeList.fromOffsets(node);
  }

  relink(id: NodeId, page: Uint8Array, holes: FreeList): void {
    holes.writeLinks(this.memory, this.offsetOf(id), page);
    this.states[id] = LINKED;
  }
}
