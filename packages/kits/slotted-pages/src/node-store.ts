import {
  type Edit,
  type NodeId,
  type NodeReader,
  type NodeSnapshot,
  type NodeStore,
  type NodeTransaction,
  type NodeView,
  type PageReader,
  type PageSnapshot,
  type PageStore,
  type PageTransaction,
  type Piece,
  requireInteger,
} from '@floatgate/core';
import { checkCellSizes } from '@floatgate/node-cells';
import { applyEdits } from './apply.js';
import { CELL_OVERHEAD_BYTES, HEADER_BYTES, LEVEL_AT, SlottedPage } from './slotted-page.js';

/** Makes any `PageStore` a `NodeStore`: one node a page. It has snapshots if the pages do. */
export function slottedPages(pages: PageStore): NodeStore {
  return new SlottedStore(pages);
}

/** The most that a key and its value may take together in a page of this size. */
export function maxCellBytesOf(pageBytes: number): number {
  requireInteger('The size of a slotted page', pageBytes, 256, 2 ** 16);
  return Math.floor((pageBytes - HEADER_BYTES) / 3) - CELL_OVERHEAD_BYTES;
}

export class SlottedReader<Pages extends PageReader> implements NodeReader {
  constructor(protected readonly pages: Pages) {}

  get root(): NodeId {
    return this.pages.root;
  }

  read(id: NodeId): NodeView {
    return new SlottedPage(this.pages.read(id));
  }

  readMany(ids: readonly NodeId[]): NodeView[] {
    return this.pages.readMany(ids).map((bytes) => new SlottedPage(bytes));
  }
}

class SlottedSnapshot extends SlottedReader<PageSnapshot> implements NodeSnapshot {
  release(): void {
    this.pages.release();
  }
}

class SlottedStore extends SlottedReader<PageStore> implements NodeStore {
  readonly maxCellBytes: number;
  readonly snapshot?: () => NodeSnapshot;
  private latest: NodeTransaction | undefined;

  constructor(pages: PageStore) {
    super(pages);
    this.maxCellBytes = maxCellBytesOf(pages.pageBytes);
    const pin = pages.snapshot?.bind(pages);
    if (pin) this.snapshot = () => new SlottedSnapshot(pin());
  }

  begin(): NodeTransaction {
    this.latest = new SlottedTransaction(this.pages.begin(), this.maxCellBytes);
    return this.latest;
  }

  close(): void {
    this.latest?.abort();
  }
}

export class SlottedTransaction extends SlottedReader<PageTransaction> implements NodeTransaction {
  constructor(
    pages: PageTransaction,
    private readonly maxCellBytes: number,
  ) {
    super(pages);
  }

  override get root(): NodeId {
    return this.pages.root;
  }

  override set root(id: NodeId) {
    this.pages.root = id;
  }

  create(level: number): NodeId {
    const id = this.pages.allocate();
    this.pages.edit(id)[LEVEL_AT] = level;
    return id;
  }

  apply(id: NodeId, edits: readonly Edit[]): Piece[] {
    checkCellSizes(edits, this.maxCellBytes);
    return applyEdits(this.pages, id, edits);
  }

  free(id: NodeId): void {
    this.pages.free(id);
  }

  commit(): void {
    this.pages.commit();
  }

  abort(): void {
    this.pages.abort();
  }
}
