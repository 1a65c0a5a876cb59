import { cellKey, compareBytes, type Edit } from '@floatgate/core';
import {
  CELL_HEADER_BYTES,
  type CellBudget,
  compareKeyAt,
  lastWriterOf,
  maxCellBytesIn,
  type NodeLayout,
  newPage,
  PageNode,
  type Rewrite,
  sizeOfCellAt,
  takeSide,
} from '@floatgate/counting-commit';
import { type Cell, isAppending, mergeCells, partitionCells } from '@floatgate/node-cells';
import { budgetOf, endOf, OPEN, PageBuilder, slotsOf, startOf } from './lifespan-page.js';

export interface Techniques {
  readonly lazySplit: boolean;
  readonly reservedCells: number;
  readonly lazyCollection: boolean;
}

/** The reserve is at most this share of a page, which leaves room for three of the largest cells. */
const MAX_RESERVED_SHARE = 1 / 6;

/** A transaction's id is its version: it ends the lives of cells, and starts others. */
export class LifespanLayout implements NodeLayout {
  readonly maxCellBytes: number;
  readonly counters = { lazySplits: 0, deadNodes: 0, collectedCells: 0 };
  private readonly budget: CellBudget;
  private readonly maxReservedBytes: number;

  constructor(
    private readonly pageBytes: number,
    private readonly techniques: Techniques,
  ) {
    this.budget = budgetOf(pageBytes);
    this.maxReservedBytes = Math.floor(this.budget.roomBytes * MAX_RESERVED_SHARE);
    const roomBytes = this.budget.roomBytes - this.maxReservedBytes;
    this.maxCellBytes = maxCellBytesIn({ ...this.budget, roomBytes });
  }

  decode(page: Uint8Array): PageNode {
    const live = slotsOf(page).filter((offset) => endOf(page, offset) === OPEN);
    return new PageNode(page, live, lastWriterOf(page), this.budget);
  }

  apply(node: PageNode, edits: readonly Edit[], version: number): Rewrite {
    const edited = this.revise(node.bytes, edits, version);
    if (edited?.count === 0) return { nodes: [] };
    // A delete never splits a node, even one that was filled under a smaller reserve.
    if (edited && (edits.every(({ value }) => !value) || this.leavesReserve(edited))) {
      this.countCollected(node, version);
      return { nodes: [edited], inPlace: edited };
    }
    return this.split(node, edits, version);
  }

  /** Drops the cells that the version started, and revives those that it ended. */
  undo(page: Uint8Array): void {
    const version = lastWriterOf(page);
    const builder = new PageBuilder(page);
    for (const offset of slotsOf(page)) {
      const end = endOf(page, offset);
      if (startOf(page, offset) !== version) builder.carry(offset, end === version ? OPEN : end);
    }
    page.set(builder.finish() as Uint8Array);
  }

  private split(node: PageNode, edits: readonly Edit[], version: number): Rewrite {
    const cells = mergeCells(node, edits);
    const largestBytes = cells.reduce(
      (most, { key, value }) => Math.max(most, key.length + value.length),
      0,
    );
    const groups = partitionCells(cells, {
      roomBytes: this.budget.roomBytes - this.reserveFor(largestBytes),
      overheadBytes: this.budget.overheadBytes,
      packs: isAppending(node, edits),
    });
    const build = (group: readonly Cell[]): PageNode =>
      this.revise(newPage(this.pageBytes, node.level, version), group, version) as PageNode;
    const isLazy = this.techniques.lazySplit && groups.length > 1;
    const lazy = isLazy && this.revise(node.bytes, keepingOnly(groups[0], node, edits), version);
    this.countCollected(node, version);
    if (lazy) {
      if (node.count > 0) this.counters.lazySplits++;
      return { nodes: [lazy, ...groups.slice(1).map(build)], inPlace: lazy };
    }
    // Every live cell moves out, and the node stays behind, dead, as in a plain multi-version tree.
    if (node.count > 0) this.counters.deadNodes++;
    const dead = this.revise(node.bytes, deletesFrom(node, 0), version) as PageNode;
    return { nodes: groups.map(build), remains: dead.bytes };
  }

  /** The page after the edits, or undefined if its live and dead cells together overflow it. */
  private revise(page: Uint8Array, edits: readonly Edit[], version: number): PageNode | undefined {
    const builder = new PageBuilder(page);
    let next = 0;
    const addNext = (): void => {
      const edit = edits[next++];
      if (edit.value) builder.add(edit as Cell, version);
    };
    for (const offset of slotsOf(page)) {
      while (next < edits.length && compareKeyAt(page, offset, edits[next].key) > 0) addNext();
      const end = endOf(page, offset);
      if (this.isCollectable(end, version)) continue;
      const isEnding =
        end === OPEN && next < edits.length && compareKeyAt(page, offset, edits[next].key) === 0;
      // A cell that starts and ends in one version is part of no committed state.
      if (isEnding && startOf(page, offset) === version) continue;
      builder.carry(offset, isEnding ? version : end);
    }
    while (next < edits.length) addNext();
    const revised = builder.finish();
    if (!revised) return undefined;
    takeSide(revised, version);
    return this.decode(revised);
  }

  /** Only the running version can still be undone, so only the cells that it ended are needed. */
  private isCollectable(end: number, version: number): boolean {
    return this.techniques.lazyCollection && end !== OPEN && end < version;
  }

  private countCollected({ bytes }: PageNode, version: number): void {
    for (const offset of slotsOf(bytes)) {
      if (this.isCollectable(endOf(bytes, offset), version)) this.counters.collectedCells++;
    }
  }

  /** Live cells never take the reserve: it is for a new cell while the dead ones must stay. */
  private leavesReserve({ bytes, offsets, fill }: PageNode): boolean {
    let largestBytes = 0;
    for (const offset of offsets) {
      largestBytes = Math.max(largestBytes, sizeOfCellAt(bytes, offset) - CELL_HEADER_BYTES);
    }
    const { roomBytes } = this.budget;
    return fill <= (roomBytes - this.reserveFor(largestBytes)) / roomBytes;
  }

  private reserveFor(largestBytes: number): number {
    const wantedBytes = this.techniques.reservedCells * (largestBytes + this.budget.overheadBytes);
    return Math.min(wantedBytes, this.maxReservedBytes);
  }
}

function deletesFrom(node: PageNode, first: number): Edit[] {
  return Array.from({ length: node.count - first }, (_, index) => ({
    key: cellKey(node, first + index),
    value: null,
  }));
}

/** The edits that leave a node with just its lowest cells: its share of `edits`, then deletes. */
function keepingOnly(lowest: readonly Cell[], node: PageNode, edits: readonly Edit[]): Edit[] {
  const bound = lowest[lowest.length - 1].key;
  const found = node.search(bound);
  return [
    ...edits.filter(({ key }) => compareBytes(key, bound) <= 0),
    ...deletesFrom(node, found < 0 ? ~found : found + 1),
  ];
}
