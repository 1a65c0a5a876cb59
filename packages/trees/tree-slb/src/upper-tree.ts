import { ByteWriter, compareBytes, type Edit, equalBytes, readUint32 } from '@floatgate/core';
import type { NodeCache } from './cache.js';
import {
  compareAt,
  evenShare,
  keyAt,
  mergeEdits,
  NO_BYTES,
  nextCell,
  offsetsOf,
  valueAt,
  valueOffset,
  writeCell,
} from './cells.js';
import { FIRST_SLB, type Layout } from './layout.js';
import { OPEN_FENCE } from './leaf.js';
import type { NodeWrites, UpperPages } from './upper-pages.js';

export const ROOT = 0;
/** The node's length, and its level: 0 if its children are SLBs. */
const NODE_HEADER_BYTES = 3;
const LEVEL_AT = 2;

/** An SLB and its keys: from `low` up to, but not including, `high`. */
export interface Route {
  readonly id: number;
  readonly low: Uint8Array;
  readonly high: Uint8Array;
}

export const encodeId = (id: number): Uint8Array => new ByteWriter(4).uint32(id).bytes();

function encodeNode(level: number, cells: Uint8Array): Uint8Array {
  const lengthBytes = NODE_HEADER_BYTES + cells.length;
  return new ByteWriter(lengthBytes).uint16(lengthBytes).uint8(level).raw(cells).bytes();
}

/** Stands for the root until one has been stored. */
const FIRST_ROOT = encodeNode(
  0,
  writeCell(new ByteWriter(), NO_BYTES, encodeId(FIRST_SLB)).bytes(),
);

/**
 * The stored levels above the virtual parents. A cell's key is the least key of its child's range,
 * and its value starts with the child's id. Nodes are updated in place, and never merge.
 */
export class UpperTree {
  constructor(
    private readonly pages: UpperPages,
    private readonly layout: Layout,
    private readonly cache: NodeCache,
  ) {}

  /** The SLB for `key`, or with `isBefore` for the keys just below it. */
  route(key: Uint8Array, isBefore = false): Route {
    let high = OPEN_FENCE;
    for (let node = this.node(ROOT); ; ) {
      let at = NODE_HEADER_BYTES;
      let next = nextCell(node, at);
      while (next < node.length && compareAt(node, next, key) < (isBefore ? 0 : 1)) {
        at = next;
        next = nextCell(node, at);
      }
      if (next < node.length) high = keyAt(node, next);
      const id = readUint32(node, valueOffset(node, at));
      if (node[LEVEL_AT] === 0) return { id, low: keyAt(node, at), high };
      node = this.node(id);
    }
  }

  /** Visits every node, and in key order the cell of every SLB. */
  walk(
    visitNode: (id: number, node: Uint8Array) => void,
    visitSlb: (low: Uint8Array, value: Uint8Array) => void,
    id: number = ROOT,
  ): void {
    const node = this.node(id);
    visitNode(id, node);
    for (let at = NODE_HEADER_BYTES; at < node.length; at = nextCell(node, at)) {
      if (node[LEVEL_AT] === 0) visitSlb(keyAt(node, at), valueAt(node, at));
      else this.walk(visitNode, visitSlb, readUint32(node, valueOffset(node, at)));
    }
  }

  /** The nodes that these edits, and rewriting the nodes in `stale`, come to. It changes nothing. */
  plan(edits: readonly Edit[], stale: readonly number[]): NodeWrites {
    const writes = new Map<number, Uint8Array | undefined>(stale.map((id) => [id, this.node(id)]));
    if (edits.length === 0) return writes;
    let level = this.node(ROOT)[LEVEL_AT];
    let cells = this.cellsAfter(ROOT, edits, writes);
    for (; cells.length > this.roomBytes; level++) {
      cells = mergeEdits(NO_BYTES, this.store(undefined, level, cells, writes));
    }
    this.write(ROOT, encodeNode(level, cells), writes);
    return writes;
  }

  publish(writes: NodeWrites): void {
    this.pages.publish(writes);
    for (const [id, node] of writes) this.cache.setUpperNode(id, node);
  }

  private get roomBytes(): number {
    return Math.min(this.layout.nodePages * this.layout.payloadBytes, 0xffff) - NODE_HEADER_BYTES;
  }

  private cellsAfter(
    id: number,
    edits: readonly Edit[],
    writes: Map<number, Uint8Array | undefined>,
  ): Uint8Array {
    const node = this.node(id);
    const cells = node.subarray(NODE_HEADER_BYTES);
    if (node[LEVEL_AT] === 0) return mergeEdits(cells, edits);
    const writer = new ByteWriter();
    let first = 0;
    for (const at of offsetsOf(cells)) {
      const next = nextCell(cells, at);
      const high = next < cells.length ? keyAt(cells, next) : OPEN_FENCE;
      let end = first;
      while (end < edits.length && compareBytes(edits[end].key, high) < 0) end++;
      if (end === first) {
        writer.raw(cells.subarray(at, next));
        continue;
      }
      const child = readUint32(cells, valueOffset(cells, at));
      const childCells = this.cellsAfter(child, edits.slice(first, end), writes);
      for (const { key, value } of this.store(child, node[LEVEL_AT] - 1, childCells, writes)) {
        writeCell(writer, key, value);
      }
      first = end;
    }
    return writer.bytes();
  }

  /** Puts cells in as many nodes as they need, the first under `id`. Returns their parent's cells. */
  private store(
    id: number | undefined,
    level: number,
    cells: Uint8Array,
    writes: Map<number, Uint8Array | undefined>,
  ): { key: Uint8Array; value: Uint8Array }[] {
    if (id !== undefined && cells.length === 0) writes.set(id, undefined);
    const pieces = [];
    for (let start = 0, end = 0; start < cells.length; start = end) {
      const goalBytes = evenShare(cells.length - start, this.roomBytes);
      do end = nextCell(cells, end);
      while (end - start < goalBytes && nextCell(cells, end) - start <= this.roomBytes);
      const pieceId = start === 0 && id !== undefined ? id : this.unusedId(writes);
      this.write(pieceId, encodeNode(level, cells.subarray(start, end)), writes);
      pieces.push({ key: keyAt(cells, start), value: encodeId(pieceId) });
    }
    return pieces;
  }

  /** A change below that leaves a node as it was goes no higher. */
  private write(id: number, node: Uint8Array, writes: Map<number, Uint8Array | undefined>): void {
    if (!this.isStored(id) || !equalBytes(node, this.node(id))) writes.set(id, node);
  }

  private unusedId(writes: NodeWrites): number {
    let id = ROOT + 1;
    while (this.isStored(id) || writes.has(id)) id++;
    return id;
  }

  private isStored(id: number): boolean {
    return this.pages.map.has(id * this.layout.nodePages);
  }

  private node(id: number): Uint8Array {
    if (id === ROOT && this.pages.map.size === 0) return FIRST_ROOT;
    let node = this.cache.upperNode(id);
    if (!node) {
      node = this.pages.read(id);
      this.cache.setUpperNode(id, node);
    }
    return node;
  }
}
