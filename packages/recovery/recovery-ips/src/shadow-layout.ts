import type { Edit } from '@floatgate/core';
import {
  maxCellBytesIn,
  type NodeLayout,
  newPage,
  type PageNode,
  type Rewrite,
} from '@floatgate/counting-commit';
import { type Cell, isAppending, mergeCells, partitionCells } from '@floatgate/node-cells';
import { budgetOf, maxSlotsOf, ShadowPage } from './shadow-page.js';

/** A page that overflows with no garbage in it splits, unless deletes take it below this share. */
const SPLIT_FILL = 0.75;

/** A writer edits the cached page itself. One that overflows is left alone, and copied. */
export class ShadowLayout implements NodeLayout {
  readonly maxCellBytes: number;
  readonly counters = { overflows: 0 };

  constructor(private readonly pageBytes: number) {
    this.maxCellBytes = maxCellBytesIn(budgetOf(pageBytes));
  }

  decode(bytes: Uint8Array): PageNode {
    const page = new ShadowPage(bytes);
    return page.view(page.flip);
  }

  apply(node: PageNode, edits: readonly Edit[], transactionId: number): Rewrite {
    const page = new ShadowPage(node.bytes);
    if (!page.hasRoomFor(edits.filter((edit): edit is Cell => edit.value !== null))) {
      if (node.count > 0) this.counters.overflows++;
      const groups = this.regroup(node, edits, page.slotCount > node.count);
      return { nodes: groups.map((cells) => this.build(node.level, cells, transactionId)) };
    }
    page.shadowFor(transactionId);
    const offsets = node.offsetsAfter(
      edits,
      (cell) => page.append(cell),
      (at) => page.bury(at),
    );
    if (offsets.length === 0) return { nodes: [] };
    const inPlace = page.viewOf(offsets);
    return { nodes: [inPlace], inPlace };
  }

  undo(bytes: Uint8Array): void {
    new ShadowPage(bytes).turn();
  }

  private regroup(node: PageNode, edits: readonly Edit[], hasGarbage: boolean): Cell[][] {
    const cells = mergeCells(node, edits);
    const { roomBytes, overheadBytes } = budgetOf(this.pageBytes);
    const packs = isAppending(node, edits);
    const groups = partitionCells(cells, { roomBytes, overheadBytes, packs });
    // A copy of a page with nothing to collect would overflow again at its next update.
    const wouldStayFull = groups.length === 1 && !hasGarbage && !packs;
    const share = wouldStayFull ? SPLIT_FILL : 1;
    const maxSlots = share * maxSlotsOf(this.pageBytes);
    const fitting = wouldStayFull
      ? partitionCells(cells, { roomBytes: share * roomBytes, overheadBytes })
      : groups;
    return fitting.flatMap((group) => divideEvenly(group, Math.ceil(group.length / maxSlots)));
  }

  private build(level: number, cells: readonly Cell[], transactionId: number): PageNode {
    const page = new ShadowPage(newPage(this.pageBytes, level, transactionId));
    return page.viewOf(Uint16Array.from(cells, (cell) => page.append(cell)));
  }
}

function divideEvenly(cells: readonly Cell[], parts: number): Cell[][] {
  const startOf = (part: number): number => Math.floor((part * cells.length) / parts);
  return Array.from({ length: parts }, (_, part) => cells.slice(startOf(part), startOf(part + 1)));
}
