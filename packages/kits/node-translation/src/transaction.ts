import {
  cellKey,
  copyBytes,
  type Edit,
  FloatgateError,
  type NodeId,
  type NodeTransaction,
  type NodeView,
  type Piece,
} from '@floatgate/core';
import { checkCellSizes, isAppending, mergeCells, partitionCells } from '@floatgate/node-cells';
import type { Nodes } from './nodes.js';
import type { RunFile } from './run-file.js';
import { UNIT_OVERHEAD_BYTES, UnitNode } from './units.js';

function pieceOf(id: NodeId, node: NodeView): Piece {
  return { id, maxKey: copyBytes(cellKey(node, node.count - 1)) };
}

export class TranslatedTransaction implements NodeTransaction {
  isOpen = true;

  constructor(
    private readonly nodes: Nodes,
    private readonly file: RunFile,
    private readonly maxCellBytes: number,
  ) {}

  get root(): NodeId {
    return this.file.table.root;
  }

  set root(id: NodeId) {
    this.requireOpen();
    this.file.table.root = id;
  }

  read(id: NodeId): UnitNode {
    this.requireOpen();
    const node = this.nodes.read(id);
    if (this.nodes.hasDueSwitches) this.nodes.makeDueSwitches();
    return node;
  }

  readMany(ids: readonly NodeId[]): NodeView[] {
    this.requireOpen();
    const nodes = this.nodes.readMany(ids);
    this.nodes.makeDueSwitches();
    return nodes;
  }

  create(level: number): NodeId {
    this.requireOpen();
    return this.nodes.create(level);
  }

  apply(id: NodeId, edits: readonly Edit[]): Piece[] {
    checkCellSizes(edits, this.maxCellBytes);
    const before = this.read(id);
    const changes = edits.filter(({ key, value }) => value || before.search(key) >= 0);
    const after = before.withEdits(changes);
    if (after.count === 0) {
      this.nodes.free(id);
      return [];
    }
    if (after.fill > 1) return this.split(id, after, isAppending(before, changes));
    if (changes.length > 0) this.nodes.update(id, after, changes);
    return [pieceOf(id, after)];
  }

  free(id: NodeId): void {
    this.requireOpen();
    this.nodes.free(id);
  }

  commit(): void {
    this.requireOpen();
    try {
      this.nodes.commit();
      this.isOpen = false;
    } finally {
      this.abort();
    }
  }

  abort(): void {
    if (this.isOpen) this.nodes.abort();
    this.isOpen = false;
  }

  /** The first piece keeps the id. It is written afresh, which is no more than logging its losses. */
  private split(id: NodeId, overfull: UnitNode, packs: boolean): Piece[] {
    const { roomBytes } = this.nodes;
    const empty = new UnitNode(overfull.level, roomBytes);
    const options = { roomBytes, overheadBytes: UNIT_OVERHEAD_BYTES, packs };
    return partitionCells(mergeCells(overfull, []), options).map((cells, index) => {
      const pieceId = index === 0 ? id : this.nodes.create(overfull.level);
      const node = empty.withEdits(cells);
      this.nodes.update(pieceId, node);
      return pieceOf(pieceId, node);
    });
  }

  private requireOpen(): void {
    if (this.isOpen) return;
    throw new FloatgateError('CLOSED', 'This transaction has ended. Begin another.');
  }
}
