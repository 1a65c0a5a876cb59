import {
  cellKey,
  cellValue,
  copyBytes,
  type Edit,
  NO_PAGE,
  type NodeId,
  type NodeTransaction,
  type Piece,
} from '@floatgate/core';
import { ChildList, inheritBound, pointerTo } from './child-list.js';
import { childAt, route } from './routing.js';

export type BTreeCounters = {
  /** Nodes gained by overflowing. */
  readonly splits: number;
  /** Times that a sparse node was joined with a neighbour, or evened out with it. */
  readonly merges: number;
};

/** Few enough that the smallest cache keeps them until they are used. */
const PREFETCH_NODES = 8;

/** What a parent has to know after a batch has gone through its child. */
interface Outcome {
  readonly pieces: readonly Piece[];
  readonly isSparse: boolean;
}

/** Takes sorted batches down the tree within one transaction, visiting each node once a batch. */
export class TreeWriter {
  constructor(
    private readonly nodes: NodeTransaction,
    private readonly minFill: number,
    private readonly counters: Record<keyof BTreeCounters, number>,
  ) {}

  write(edits: readonly Edit[]): void {
    const { nodes } = this;
    if (nodes.root === NO_PAGE && !edits.some(({ value }) => value)) return;
    const root = nodes.root === NO_PAGE ? nodes.create(0) : nodes.root;
    let { level } = nodes.read(root);
    let pieces = this.update(root, edits)?.pieces;
    while (pieces && pieces.length > 1)
      pieces = nodes.apply(nodes.create(++level), pieces.map(pointerTo));
    nodes.root = !pieces ? root : pieces.length > 0 ? this.collapse(pieces[0].id) : NO_PAGE;
  }

  /** Undefined when the parent needs no change. */
  private update(id: NodeId, edits: readonly Edit[]): Outcome | undefined {
    const node = this.nodes.read(id);
    if (node.level === 0)
      return this.apply(
        id,
        edits,
        edits.some(({ value }) => !value),
      );
    const routes = route(node, edits);
    const sparseSlots: number[] = [];
    let children: ChildList | undefined;
    routes.forEach(({ slot, child, items }, index) => {
      if (index % PREFETCH_NODES === 0 && index + 1 < routes.length) {
        this.nodes.readMany(routes.slice(index, index + PREFETCH_NODES).map((next) => next.child));
      }
      const outcome = this.update(child, items);
      if (!outcome) return;
      children ??= new ChildList(this.nodes, id);
      children.set(slot, inheritBound(outcome.pieces, children.original(slot).maxKey));
      if (outcome.isSparse) sparseSlots.push(slot);
    });
    if (!children) return undefined;
    for (const slot of sparseSlots) this.mergeWithNeighbour(children, slot);
    return this.apply(id, children.toEdits(), children.growth < 0);
  }

  /** Only a node that has lost cells counts as sparse: one at the end of an append is still filling. */
  private apply(id: NodeId, edits: readonly Edit[], losesCells: boolean): Outcome | undefined {
    const pieces = this.nodes.apply(id, edits);
    if (pieces.length > 1) this.counters.splits += pieces.length - 1;
    if (pieces.length !== 1) return { pieces, isSparse: false };
    const isSparse = losesCells && this.isSparse(pieces[0].id);
    return isSparse || pieces[0].id !== id ? { pieces, isSparse } : undefined;
  }

  /** An inner node with one child is sparse however long its key is. */
  private isSparse(id: NodeId): boolean {
    const { fill, level, count } = this.nodes.read(id);
    return fill < this.minFill || (level > 0 && count === 1);
  }

  /** Pours the left node into the right. If that overflows, the split evens them out. */
  private mergeWithNeighbour(children: ChildList, slot: number): void {
    const own = children.at(slot);
    if (own.length !== 1 || !this.isSparse(own[0].id)) return;
    const next = children.neighbour(slot, 1);
    const leftSlot = next === undefined ? children.neighbour(slot, -1) : slot;
    if (leftSlot === undefined) return;
    const lefts = children.at(leftSlot);
    const left = lefts[lefts.length - 1];
    const [right, ...rest] = children.at(next ?? slot);
    const cells = this.copyCells(left);
    this.nodes.free(left.id);
    children.set(leftSlot, lefts.slice(0, -1));
    children.set(next ?? slot, [
      ...inheritBound(this.nodes.apply(right.id, cells), right.maxKey),
      ...rest,
    ]);
    this.counters.merges++;
  }

  /** An inner node's last cell stops being last, so it takes the node's own, true bound. */
  private copyCells({ id, maxKey }: Piece): Edit[] {
    const node = this.nodes.read(id);
    return Array.from({ length: node.count }, (_, slot) => ({
      key: node.level > 0 && slot === node.count - 1 ? maxKey : copyBytes(cellKey(node, slot)),
      value: copyBytes(cellValue(node, slot)),
    }));
  }

  /** Drops roots that have only one child. */
  private collapse(root: NodeId): NodeId {
    const node = this.nodes.read(root);
    if (node.level === 0 || node.count > 1) return root;
    const child = childAt(node, 0);
    this.nodes.free(root);
    return this.collapse(child);
  }
}
