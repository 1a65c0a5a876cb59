import {
  type Edit,
  FloatgateError,
  type NodeId,
  type NodeTransaction,
  type NodeView,
  type Piece,
  requireInteger,
} from '@floatgate/core';
import { checkCellSizes } from '@floatgate/node-cells';
import { checkedWord } from './checked-word.js';
import type { Draft } from './draft.js';
import { Editor } from './editor.js';
import type { HeaderLog } from './header-log.js';
import { LINE_BYTES, ROOT_AT } from './layout.js';
import type { Pages } from './pages.js';

export interface TransactionHost {
  readonly pages: Pages;
  readonly log: HeaderLog;
  readonly root: NodeId;
  readonly maxCellBytes: number;
  onEnd(): void;
  /** A commit failed while writing, so only recovery can tell whether it happened. */
  onWriteFailure(error: unknown): void;
}

export class FastTransaction implements NodeTransaction {
  private readonly editor: Editor;
  private nextRoot: NodeId;
  private isOpen = true;

  constructor(private readonly host: TransactionHost) {
    this.editor = new Editor(host.pages);
    this.nextRoot = host.root;
  }

  get root(): NodeId {
    return this.nextRoot;
  }

  set root(id: NodeId) {
    this.requireOpen();
    this.nextRoot = requireInteger('The root', id, 0, this.host.pages.layout.pageCount);
  }

  read(id: NodeId): NodeView {
    this.requireOpen();
    return this.editor.read(id);
  }

  readMany(ids: readonly NodeId[]): NodeView[] {
    return ids.map((id) => this.read(id));
  }

  create(level: number): NodeId {
    this.requireOpen();
    return this.editor.create(requireInteger('A level', level, 0, 255), [], 'data').id;
  }

  apply(id: NodeId, edits: readonly Edit[]): Piece[] {
    this.requireOpen();
    checkCellSizes(edits, this.host.maxCellBytes);
    return this.editor.apply(id, edits);
  }

  free(id: NodeId): void {
    this.requireOpen();
    this.editor.free(id);
  }

  commit(): void {
    this.requireOpen();
    const { pages, root } = this.host;
    const drafts = [...this.editor.drafts.values()];
    const keepsShape = !pages.allocator.hasChanges && this.nextRoot === root;
    try {
      for (const draft of drafts) draft.seal();
      if (keepsShape && drafts.length === 1 && drafts[0].node.isLineLimited)
        this.commitInPlace(drafts[0]);
      else if (!keepsShape || drafts.length > 0) this.commitThroughLog(drafts);
      this.end(true);
    } finally {
      this.abort();
    }
  }

  /** There is nothing to undo: no committed header points to what was written. */
  abort(): void {
    if (this.isOpen) this.end(false);
  }

  /** The leaf's header is the commit mark. */
  private commitInPlace(draft: Draft): void {
    const { pages } = this.host;
    const { memory } = pages;
    const { header } = draft.node;
    const pageAt = pages.offsetOf(draft.id);
    this.persist([draft], () => {
      memory.fence();
      if (memory.atomicStoreBytes >= LINE_BYTES) memory.storeAtomic(pageAt, header);
      else memory.store(pageAt, header);
      memory.flushLines(pageAt, header.length);
      memory.fence();
    });
    pages.tally.inPlaceCommits++;
  }

  private commitThroughLog(drafts: readonly Draft[]): void {
    const { pages, log, root } = this.host;
    log.clear();
    for (const { id, isNew, node } of drafts) {
      if (!isNew) log.add(pages.offsetOf(id), node.header);
    }
    pages.allocator.logChanges(log);
    if (this.nextRoot !== root) log.add(ROOT_AT, checkedWord(this.nextRoot));
    this.persist(drafts, () => log.commit());
    pages.tally.loggedCommits++;
  }

  private persist(drafts: readonly Draft[], publishHeaders: () => void): void {
    try {
      for (const draft of drafts) draft.flushContents();
      publishHeaders();
      for (const draft of drafts) draft.relink();
    } catch (error) {
      this.host.onWriteFailure(error);
      throw error;
    }
  }

  private end(isCommitted: boolean): void {
    this.isOpen = false;
    this.host.pages.allocator.endTransaction(isCommitted);
    this.host.onEnd();
  }

  private requireOpen(): void {
    if (!this.isOpen)
      throw new FloatgateError('CLOSED', 'This transaction has ended. Begin another.');
  }
}
