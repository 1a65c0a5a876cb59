import {
  cellKey,
  compareBytes,
  copyBytes,
  type Edit,
  equalBytes,
  type NodeId,
  type NodeReader,
  type Piece,
  writeUint32,
} from '@floatgate/core';
import { childAt } from './routing.js';

export function pointerTo({ id, maxKey }: Piece): Edit {
  const value = new Uint8Array(4);
  writeUint32(value, 0, id);
  return { key: maxKey, value };
}

/** The last piece inherits the separator of the node that they replace, unless it has passed it. */
export function inheritBound(pieces: readonly Piece[], bound: Uint8Array): Piece[] {
  return pieces.map((piece, index) =>
    index === pieces.length - 1 && compareBytes(piece.maxKey, bound) < 0
      ? { id: piece.id, maxKey: bound }
      : piece,
  );
}

/** What has become of an inner node's children, gathered so that the node is edited only once. */
export class ChildList {
  private readonly slotCount: number;
  /** Here a piece's `maxKey` is its separator. */
  private readonly replaced = new Map<number, Piece[]>();

  constructor(
    private readonly nodes: NodeReader,
    private readonly parent: NodeId,
  ) {
    this.slotCount = nodes.read(parent).count;
  }

  /** How many children the node gains. */
  get growth(): number {
    return [...this.replaced.values()].reduce((total, { length }) => total + length - 1, 0);
  }

  at(slot: number): Piece[] {
    return this.replaced.get(slot) ?? [this.original(slot)];
  }

  set(slot: number, children: Piece[]): void {
    this.replaced.set(slot, children);
  }

  /** The nearest slot in that direction that still has a child. */
  neighbour(slot: number, step: 1 | -1): number | undefined {
    for (let other = slot + step; other >= 0 && other < this.slotCount; other += step) {
      if (this.replaced.get(other)?.length !== 0) return other;
    }
    return undefined;
  }

  original(slot: number): Piece {
    const node = this.nodes.read(this.parent);
    return { id: childAt(node, slot), maxKey: copyBytes(cellKey(node, slot)) };
  }

  toEdits(): Edit[] {
    const deletes: Edit[] = [];
    const puts: Edit[] = [];
    for (const [slot, children] of this.replaced) {
      deletes.push({ key: this.original(slot).maxKey, value: null });
      for (const child of children) puts.push(pointerTo(child));
    }
    // The sort is stable, so where a separator stays, its put comes after its delete and wins.
    return [...deletes, ...puts]
      .sort((left, right) => compareBytes(left.key, right.key))
      .filter(
        ({ key }, index, all) => index + 1 === all.length || !equalBytes(key, all[index + 1].key),
      );
  }
}
