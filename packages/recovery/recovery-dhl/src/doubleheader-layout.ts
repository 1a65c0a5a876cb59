import { cellValue, type Edit, equalBytes } from '@floatgate/core';
import {
  lastWriterOf,
  maxCellBytesIn,
  type NodeLayout,
  newerSide,
  newPage,
  otherSide,
  type PageNode,
  type Rewrite,
  type Side,
  sizeOfCell,
  sizeOfCellAt,
  takeSide,
  writeCell,
} from '@floatgate/counting-commit';
import { type Cell, isAppending, mergeCells, partitionCells } from '@floatgate/node-cells';
import {
  ARRAYS_AT,
  budgetOf,
  readHeader,
  SLOT_BYTES,
  type SlotHeader,
  versionOn,
  writeHeaders,
} from './slot-headers.js';

const NO_HEADER: SlotHeader = { heapBytes: 0, offsets: new Uint16Array() };

/** A writer works on a copy of the page, where it replaces the header that is not the committed. */
export class DoubleheaderLayout implements NodeLayout {
  readonly maxCellBytes: number;
  readonly counters = { compactions: 0 };

  constructor(private readonly pageBytes: number) {
    this.maxCellBytes = maxCellBytesIn(budgetOf(pageBytes));
  }

  /** Recovery has cleared every stamp above the last commit, so the higher one is the valid. */
  decode(page: Uint8Array): PageNode {
    return versionOn(page, newerSide(page));
  }

  apply(node: PageNode, edits: readonly Edit[], transactionId: number): Rewrite {
    const appended = append(node, edits, transactionId);
    if (appended?.count === 0) return { nodes: [] };
    if (appended && appended.fill <= 1) return { nodes: [appended], inPlace: appended };

    // The committed version nearly fills the page, so the piece that can stay beside it is most
    // often one that gains no cell.
    const options = { ...budgetOf(this.pageBytes), packs: isAppending(node, edits) };
    let inPlace: PageNode | undefined;
    const nodes = partitionCells(mergeCells(node, edits), options).map((cells) => {
      const compacted = inPlace ? undefined : compact(node.bytes, cells, transactionId);
      inPlace ??= compacted;
      return compacted ?? this.build(node.level, cells, transactionId);
    });
    if (inPlace && nodes.length === 1) this.counters.compactions++;
    return { nodes, inPlace };
  }

  /** Without its stamp a header is invalid, and no record has to move. */
  undo(): void {}

  private build(level: number, cells: readonly Cell[], transactionId: number): PageNode {
    const draft = new Draft(newPage(this.pageBytes, level, transactionId), 0, 0);
    const offsets = Uint16Array.from(cells, (cell) => draft.place(cell));
    return draft.finish(offsets, NO_HEADER);
  }
}

/** A page that a transaction is filling, on its own side. */
class Draft {
  constructor(
    readonly page: Uint8Array,
    private readonly side: Side,
    public heapBytes: number,
  ) {}

  hasRoom(cellBytes: number, slots: number): boolean {
    return ARRAYS_AT + slots * SLOT_BYTES + this.heapBytes + cellBytes <= this.page.length;
  }

  place(cell: Cell): number {
    const offset = this.take(sizeOfCell(cell));
    writeCell(this.page, offset, cell);
    return offset;
  }

  copy(source: Uint8Array, from: number): number {
    const cell = source.subarray(from, from + sizeOfCellAt(source, from));
    const offset = this.take(cell.length);
    this.page.set(cell, offset);
    return offset;
  }

  finish(offsets: Uint16Array, committed: SlotHeader): PageNode {
    const header = { heapBytes: this.heapBytes, offsets };
    writeHeaders(this.page, this.side, header, committed);
    return versionOn(this.page, this.side, header);
  }

  private take(bytes: number): number {
    this.heapBytes += bytes;
    return this.page.length - this.heapBytes;
  }
}

function committedSide(page: Uint8Array, transactionId: number): Side {
  return lastWriterOf(page) === transactionId ? otherSide(newerSide(page)) : newerSide(page);
}

function draftOf(source: Uint8Array, transactionId: number, heapBytes: number): Draft {
  const page = source.slice();
  return new Draft(page, takeSide(page, transactionId), heapBytes);
}

/** Puts new cells in the free space, if it has room, and leaves every other where it is. */
function append(
  node: PageNode,
  edits: readonly Edit[],
  transactionId: number,
): PageNode | undefined {
  const { bytes } = node;
  const committed = readHeader(bytes, committedSide(bytes, transactionId));
  const draft = draftOf(bytes, transactionId, readHeader(bytes, newerSide(bytes)).heapBytes);
  let slots = committed.offsets.length + node.count;
  let cellBytes = 0;
  for (const edit of edits) {
    if (node.search(edit.key) >= 0) slots--;
    if (!edit.value) continue;
    slots++;
    cellBytes += sizeOfCell(edit as Cell);
  }
  if (!draft.hasRoom(cellBytes, slots)) return undefined;
  return draft.finish(
    node.offsetsAfter(edits, (cell) => draft.place(cell)),
    committed,
  );
}

/**
 * Packs the committed version and `cells` into one page, if they fit, storing once what they have
 * in common. That frees whatever earlier transactions deleted.
 */
function compact(
  source: Uint8Array,
  cells: readonly Cell[],
  transactionId: number,
): PageNode | undefined {
  const before = versionOn(source, committedSide(source, transactionId));
  const draft = draftOf(source, transactionId, 0);
  const moved = before.offsets.map((offset) => draft.copy(source, offset));
  const committed = { offsets: moved, heapBytes: draft.heapBytes };
  const slots = before.count + cells.length;
  const offsets = new Uint16Array(cells.length);
  for (const [slot, cell] of cells.entries()) {
    const found = before.search(cell.key);
    const isShared = found >= 0 && equalBytes(cellValue(before, found), cell.value);
    if (!draft.hasRoom(isShared ? 0 : sizeOfCell(cell), slots)) return undefined;
    offsets[slot] = isShared ? moved[found] : draft.place(cell);
  }
  return draft.finish(offsets, committed);
}
