import { crc32, type Edit, type NodeId, type Purpose } from '@floatgate/core';
import type { Cell } from '@floatgate/node-cells';
import { FreeList } from './free-list.js';
import { LINE_BYTES } from './layout.js';
import type { Pages } from './pages.js';
import {
  encodeHeader,
  encodeRecord,
  recordBytesFor,
  SLOTS_PER_LINE,
  SlottedNode,
} from './slotted-node.js';

/** One cell of an edited page: the index of a record that it has now, or a cell to be written. */
export type Slot = number | Cell;

export function mergeSlots(node: SlottedNode, edits: readonly Edit[]): Slot[] {
  const slots: Slot[] = [];
  let next = 0;
  for (const edit of edits) {
    const found = node.search(edit.key);
    for (const end = found < 0 ? ~found : found; next < end; next++) slots.push(next);
    if (found >= 0) next++;
    if (edit.value) slots.push(edit as Cell);
  }
  for (; next < node.count; next++) slots.push(next);
  return slots;
}

/**
 * A page that a transaction is editing. New records go straight into its holes in persistent
 * memory, where nothing points to them. Only its next header waits in RAM.
 */
export class Draft {
  private readonly isLineDirty: Uint8Array;

  private constructor(
    private readonly pages: Pages,
    readonly id: NodeId,
    /** A new page is unreachable until the commit, so its header needs no log. */
    readonly isNew: boolean,
    public node: SlottedNode,
    private holes: FreeList,
    private recordSum: number,
    private readonly purpose: Purpose,
  ) {
    this.isLineDirty = new Uint8Array(node.bytes.length / LINE_BYTES);
  }

  static ofCommitted(pages: Pages, id: NodeId): Draft {
    const node = pages.read(id);
    return new Draft(
      pages,
      id,
      false,
      node,
      pages.borrowHoles(id, node),
      node.recordSum(id),
      'data',
    );
  }

  static ofNew(pages: Pages, level: number, purpose: Purpose): Draft {
    const id = pages.allocator.take();
    const node = new SlottedNode(
      pages.bytesOf(id),
      encodeHeader(level, []),
      pages.layout.commitsInPlace,
    );
    return new Draft(pages, id, true, node, FreeList.fromOffsets(node), 0, purpose);
  }

  /** Gives the page these slots if it can without moving a record. If not, it changes nothing. */
  tryToHold(slots: readonly Slot[]): boolean {
    const { node, pages } = this;
    if (node.isLineLimited && slots.length > SLOTS_PER_LINE) return false;
    const offsets = (node.isLineLimited && this.place(slots, true)) || this.place(slots, false);
    if (!offsets) return false;
    let next = 0;
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index];
      if (typeof slot === 'number') {
        this.forgetRecords(next, slot);
        next = slot + 1;
      } else this.writeRecord(offsets[index], slot);
    }
    this.forgetRecords(next, node.count);
    this.node = new SlottedNode(
      node.bytes,
      encodeHeader(node.level, offsets),
      pages.layout.commitsInPlace,
    );
    return true;
  }

  /** Completes the header. From here on, the records that it drops count as holes. */
  seal(): void {
    this.holes = FreeList.fromOffsets(this.node);
    this.node.sealHeader(this.id, this.recordSum, this.holes.firstHole);
  }

  /** Starts writing back the new records, and a new page's header, each line once. */
  flushContents(): void {
    const { pages, isLineDirty } = this;
    if (this.isNew) this.store(0, this.node.header);
    for (let first = isLineDirty.indexOf(1); first >= 0; ) {
      let end = first + 1;
      while (isLineDirty[end] === 1) end++;
      pages.memory.flushLines(
        pages.offsetOf(this.id) + first * LINE_BYTES,
        (end - first) * LINE_BYTES,
        this.purpose,
      );
      first = isLineDirty.indexOf(1, end);
    }
  }

  relink(): void {
    this.pages.relink(this.id, this.node.bytes, this.holes);
  }

  /** The offset of each slot. The holes are spent only if there is a place for all. */
  private place(slots: readonly Slot[], keepsToOneLine: boolean): number[] | undefined {
    const holes = this.holes.copy();
    const lowest = this.node.contentStart(slots.length);
    const offsets: number[] = [];
    for (const slot of slots) {
      const offset =
        typeof slot === 'number'
          ? this.node.recordOffset(slot)
          : holes.take(recordBytesFor(slot), lowest, keepsToOneLine);
      if (offset === undefined || offset < lowest) return undefined;
      offsets.push(offset);
    }
    this.holes = holes;
    return offsets;
  }

  private writeRecord(offset: number, cell: Cell): void {
    const record = encodeRecord(cell);
    this.recordSum = (this.recordSum + crc32(record)) | 0;
    this.store(offset, record);
  }

  private forgetRecords(first: number, end: number): void {
    for (let index = first; index < end; index++) {
      this.recordSum = (this.recordSum - this.node.recordChecksum(index)) | 0;
    }
  }

  private store(offset: number, bytes: Uint8Array): void {
    this.pages.memory.store(this.pages.offsetOf(this.id) + offset, bytes);
    this.isLineDirty.fill(
      1,
      Math.floor(offset / LINE_BYTES),
      Math.ceil((offset + bytes.length) / LINE_BYTES),
    );
  }
}
