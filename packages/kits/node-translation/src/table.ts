import { type ByteReader, ByteWriter, FloatgateError, NO_PAGE, type NodeId } from '@floatgate/core';
import type { RunHeader } from './runs.js';

/** A node is a log of runs in pages that it shares, or one image in a page of its own. */
export type Mode = 'log' | 'disk';

export interface NodeEntry {
  readonly mode: Mode;
  readonly level: number;
  readonly version: number;
  /** The page of each run, oldest first. */
  readonly pages: readonly number[];
  /** What each run takes of its page. */
  readonly sizesBytes: readonly number[];
  /** The mode policy's counter. It is not stored, and an abort need not undo it. */
  excess: number;
}

/** An estimate of what an entry with two runs takes on the heap. */
const ENTRY_MEMORY_BYTES = 200;

/** The node translation table, with the live bytes of each page, and undo for one transaction. */
export class NodeTable {
  root: NodeId = NO_PAGE;
  nodeCount = 0;
  diskNodeCount = 0;
  /** Pages with at least one live run, and the bytes of those runs. */
  pageCount = 0;
  liveBytes = 0;
  private committedRoot: NodeId = NO_PAGE;
  private committedNodeCount = 0;
  private readonly entries: (NodeEntry | undefined)[] = [undefined];
  private readonly liveBytesOfPage = new Map<number, number>();
  private readonly undo = new Map<NodeId, NodeEntry | undefined>();
  private emptied: number[] = [];
  /** Undefined when it has to be worked out again. */
  private vacantIds: NodeId[] | undefined;

  static decode(reader: ByteReader): NodeTable {
    const table = new NodeTable();
    table.root = reader.varint();
    for (let id = reader.varint(); id !== NO_PAGE; id = reader.varint()) {
      const mode = reader.uint8() ? 'disk' : 'log';
      const [level, version, length] = [reader.uint8(), reader.varint(), reader.uint8()];
      const pages = Array.from({ length }, () => reader.varint());
      const sizesBytes = pages.map(() => reader.varint());
      table.put(id, { mode, level, version, pages, sizesBytes, excess: 0 });
    }
    table.commit();
    return table;
  }

  get memoryBytes(): number {
    return this.nodeCount * ENTRY_MEMORY_BYTES;
  }

  get hasChanged(): boolean {
    return this.undo.size > 0 || this.root !== this.committedRoot;
  }

  get hasGrown(): boolean {
    return this.nodeCount > this.committedNodeCount;
  }

  get ids(): NodeId[] {
    return this.entries.flatMap((entry, id) => (entry ? [id] : []));
  }

  /** The table as of the last commit. */
  encode(): Uint8Array {
    const writer = new ByteWriter(16 * this.entries.length).varint(this.committedRoot);
    this.entries.forEach((current, id) => {
      const entry = this.undo.has(id) ? this.undo.get(id) : current;
      if (!entry) return;
      writer.varint(id).uint8(entry.mode === 'disk' ? 1 : 0);
      writer.uint8(entry.level).varint(entry.version).uint8(entry.pages.length);
      for (const page of entry.pages) writer.varint(page);
      for (const bytes of entry.sizesBytes) writer.varint(bytes);
    });
    return writer.varint(NO_PAGE).bytes();
  }

  find(id: NodeId): NodeEntry | undefined {
    return this.entries[id];
  }

  get(id: NodeId): NodeEntry {
    const entry = this.entries[id];
    if (entry) return entry;
    throw new FloatgateError('INVALID_ARGUMENT', `There is no node ${id} in this store.`);
  }

  vacantId(): NodeId {
    this.vacantIds ??= this.entries.flatMap((entry, id) => (entry || id === NO_PAGE ? [] : [id]));
    return this.vacantIds.pop() ?? this.entries.length;
  }

  set(id: NodeId, entry: NodeEntry | undefined): void {
    if (!this.undo.has(id)) this.undo.set(id, this.entries[id]);
    if (!entry) this.vacantIds?.push(id);
    this.put(id, entry);
  }

  /** Notes where a run lies. Writing, recovery and the rebuilding scan all come through here. */
  place({ kind, node, level, version, sequence }: RunHeader, page: number, bytes: number): void {
    const old = this.entries[node];
    if (kind === 'freed') {
      if (old) this.set(node, undefined);
      return;
    }
    const isSameVersion = old?.version === version;
    const pages = isSameVersion ? [...old.pages] : [];
    const sizesBytes = isSameVersion ? [...old.sizesBytes] : [];
    pages[sequence] = page;
    sizesBytes[sequence] = bytes;
    this.set(node, { mode: kind, level, version, pages, sizesBytes, excess: old?.excess ?? 0 });
  }

  isLive(page: number): boolean {
    return this.liveBytesOfPage.has(page);
  }

  /** The pages with fewer live bytes than this, emptiest first. */
  pagesBelow(liveBytes: number): number[] {
    const sparse: [page: number, bytes: number][] = [];
    this.liveBytesOfPage.forEach((bytes, page) => {
      if (bytes < liveBytes) sparse.push([page, bytes]);
    });
    return sparse.sort((left, right) => left[1] - right[1]).map(([page]) => page);
  }

  /** Returns the pages that the transaction left without a live run. */
  commit(): number[] {
    const emptied = this.emptied.filter((page) => !this.isLive(page));
    this.emptied = [];
    this.undo.clear();
    this.committedRoot = this.root;
    this.committedNodeCount = this.nodeCount;
    return emptied;
  }

  /** Returns the nodes that the transaction had changed. */
  abort(): NodeId[] {
    const changed = [...this.undo.keys()];
    for (const [id, entry] of this.undo) this.put(id, entry);
    if (changed.length > 0) this.vacantIds = undefined;
    this.root = this.committedRoot;
    this.commit();
    return changed;
  }

  private put(id: NodeId, entry: NodeEntry | undefined): void {
    while (this.entries.length <= id) this.entries.push(undefined);
    const old = this.entries[id];
    if (entry) this.count(entry, 1);
    if (old) this.count(old, -1);
    this.entries[id] = entry;
  }

  private count({ mode, pages, sizesBytes }: NodeEntry, sign: 1 | -1): void {
    this.nodeCount += sign;
    if (mode === 'disk') this.diskNodeCount += sign;
    pages.forEach((page, index) => {
      // While a scan is under way, a list can have gaps.
      if (page === undefined) return;
      const bytes = (this.liveBytesOfPage.get(page) ?? 0) + sign * sizesBytes[index];
      this.liveBytes += sign * sizesBytes[index];
      if (bytes > 0) this.liveBytesOfPage.set(page, bytes);
      else if (this.liveBytesOfPage.delete(page)) this.emptied.push(page);
    });
    this.pageCount = this.liveBytesOfPage.size;
  }
}
