import {
  cellKey,
  copyBytes,
  type Edit,
  FloatgateError,
  type NodeId,
  type NodeTransaction,
  type Piece,
  requireInteger,
} from '@floatgate/core';
import { checkCellSizes } from '@floatgate/node-cells';
import type { CommittedNodes } from './committed-nodes.js';
import type { PageEntry } from './page-file.js';
import type { PageNode } from './page-node.js';
import { undoPage } from './recovery.js';
import { lastWriterOf, newPage } from './stamps.js';

/** A tree may not grow into the last few pages: even a delete can need to move a node. */
const SPARE_PAGES = 8;

/**
 * Keeps its pages in memory until it commits. Writing one early would defeat the count: an early
 * and a final write bear the same stamp, so the loss of the final one could not be seen.
 *
 * A subclass adds concurrency control by overriding the protected methods.
 */
export class CountingTransaction implements NodeTransaction {
  isOpen = true;
  protected readonly dirty = new Map<NodeId, PageNode>();
  protected readonly freed = new Set<NodeId>();
  protected ownRoot: NodeId | undefined;
  private readonly created = new Set<NodeId>();
  /** The pages that edits started from, which a layout may have changed where they lie. */
  private readonly originals = new Map<NodeId, Uint8Array>();
  private readonly remains = new Map<NodeId, Uint8Array>();
  private readonly startRoot: NodeId;
  private heldPages = 0;

  constructor(
    protected readonly nodes: CommittedNodes,
    public id: number,
  ) {
    this.startRoot = nodes.root;
  }

  get root(): NodeId {
    return this.ownRoot ?? this.startRoot;
  }

  set root(id: NodeId) {
    this.requireOpen();
    if (id === this.root) return;
    this.claimRoot();
    this.ownRoot = id;
  }

  read(id: NodeId): PageNode {
    this.requireOpen();
    return this.dirty.get(id) ?? this.visible(this.nodes.read(id));
  }

  readMany(ids: readonly NodeId[]): PageNode[] {
    this.requireOpen();
    const clean = this.nodes.readMany(ids.filter((id) => !this.dirty.has(id)));
    let next = 0;
    return ids.map((id) => this.dirty.get(id) ?? this.visible(clean[next++]));
  }

  create(level: number): NodeId {
    this.requireOpen();
    const { layout, pageBytes } = this.nodes;
    requireInteger('The level of a node', level, 0, 255);
    return this.add(layout.decode(newPage(pageBytes, level, this.id)));
  }

  apply(id: NodeId, edits: readonly Edit[]): Piece[] {
    const current = this.read(id);
    const changesNothing = edits.every(({ key, value }) => !value && current.search(key) < 0);
    if (changesNothing && current.count > 0) return [pieceOf(id, current)];
    const { layout, events } = this.nodes;
    checkCellSizes(edits, layout.maxCellBytes);
    const { nodes, inPlace, remains } = layout.apply(this.editable(id), edits, this.id);
    if (inPlace) this.dirty.set(id, inPlace);
    else this.free(id);
    if (remains && this.freed.has(id)) this.remains.set(id, remains);
    const pieces = nodes.map((node) => pieceOf(node === inPlace ? id : this.add(node), node));
    this.holdMemory();
    if (nodes.length > 1) events.splits++;
    else if (nodes.length === 1 && !inPlace) events.relocations++;
    return pieces;
  }

  free(id: NodeId): void {
    this.requireOpen();
    if (this.created.delete(id)) {
      this.nodes.freePages.giveBack(id);
    } else {
      if (!this.originals.has(id)) this.claim(id);
      this.restore(id);
      this.freed.add(id);
    }
    this.dirty.delete(id);
  }

  commit(): void {
    this.requireOpen();
    const { nodes, dirty, freed, remains } = this;
    const pages: PageEntry[] = [...remains];
    for (const [id, node] of dirty) pages.push([id, node.bytes]);
    try {
      if (this.created.size > freed.size) nodes.freePages.requireSpare(SPARE_PAGES);
      if (pages.length > 0 || freed.size > 0 || this.ownRoot !== undefined) {
        nodes.commit(this.id, pages, this.ownRoot ?? nodes.root);
        nodes.freePages.release(freed, (id) => remains.has(id));
      }
    } catch (error) {
      this.abort();
      throw error;
    }
    this.end();
    for (const id of freed) nodes.forget(id);
    for (const [id, node] of dirty) nodes.keep(id, node);
  }

  abort(): void {
    if (!this.isOpen) return;
    for (const id of this.originals.keys()) this.restore(id);
    for (const id of this.created) this.nodes.freePages.giveBack(id);
    this.end();
  }

  /** The version of a committed node that this transaction may see. */
  protected visible(latest: PageNode): PageNode {
    return latest;
  }

  /** Comes before the first change to a committed node, or its freeing. */
  protected claim(_id: NodeId): void {}

  /** Comes before a change of root. */
  protected claimRoot(): void {}

  /** The node that the first edit of a committed page starts from. */
  protected baseOf(id: NodeId): PageNode {
    return this.nodes.read(id);
  }

  protected takePage(): NodeId {
    return this.nodes.freePages.take();
  }

  protected end(): void {
    this.isOpen = false;
    this.nodes.holdDirty(-this.heldPages);
  }

  private editable(id: NodeId): PageNode {
    const own = this.dirty.get(id);
    if (own) return own;
    this.claim(id);
    const base = this.baseOf(id);
    this.originals.set(id, base.bytes);
    return base;
  }

  private restore(id: NodeId): void {
    const page = this.originals.get(id);
    if (page && lastWriterOf(page) === this.id) undoPage(page, id, this.nodes.layout);
    this.originals.delete(id);
  }

  private add(node: PageNode): NodeId {
    const id = this.takePage();
    this.created.add(id);
    this.dirty.set(id, node);
    this.holdMemory();
    return id;
  }

  private holdMemory(): void {
    const pages = this.dirty.size + this.remains.size;
    try {
      this.nodes.holdDirty(pages - this.heldPages);
    } catch (error) {
      this.abort();
      throw error;
    }
    this.heldPages = pages;
  }

  private requireOpen(): void {
    if (!this.isOpen) {
      throw new FloatgateError('CLOSED', 'This transaction has ended. Begin another.');
    }
  }
}

function pieceOf(id: NodeId, node: PageNode): Piece {
  return { id, maxKey: copyBytes(cellKey(node, node.count - 1)) };
}
