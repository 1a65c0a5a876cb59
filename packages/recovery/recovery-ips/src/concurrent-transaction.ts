import { FloatgateError, NO_PAGE, type NodeId } from '@floatgate/core';
import {
  type CommittedNodes,
  CountingTransaction,
  NO_TRANSACTION,
  newerSide,
  otherSide,
  type PageNode,
  setStamp,
  transactionOf,
} from '@floatgate/counting-commit';
import { ShadowPage } from './shadow-page.js';

/** The root pointer is locked and versioned like a page, under an id that no node has. */
const ROOT_POINTER = NO_PAGE;

/** What the transactions of one run know of each other. None of it needs to survive a crash. */
export class Coordinator {
  readonly locks = new Map<NodeId, LockingTransaction>();
  readonly active = new Set<SnapshotTransaction>();
  /** Commit timestamps that have been handed out and not yet used or given up, oldest first. */
  readonly queue: number[] = [];
  /** When pages were freed, and the root moved: the writes that leave no stamp. */
  private readonly unstampedAt = new Map<NodeId, number>();
  private lastTimestamp: number;

  constructor(readonly nodes: CommittedNodes) {
    this.lastTimestamp = nodes.lastCommit;
  }

  enqueue(): number {
    this.queue.push(++this.lastTimestamp);
    return this.lastTimestamp;
  }

  dequeue(timestamp: number): void {
    const position = this.queue.indexOf(timestamp);
    if (position >= 0) this.queue.splice(position, 1);
  }

  isOldest(timestamp: number): boolean {
    return this.queue[0] === timestamp;
  }

  wasRemovedSince(id: NodeId, start: number): boolean {
    return (this.unstampedAt.get(id) ?? NO_TRANSACTION) > start;
  }

  noteRemoved(ids: readonly NodeId[], timestamp: number): void {
    const oldestStart = Math.min(...[...this.active].map(({ start }) => start));
    for (const id of ids) this.unstampedAt.set(id, timestamp);
    for (const [id, at] of this.unstampedAt) if (at <= oldestStart) this.unstampedAt.delete(id);
  }
}

/** Reads the last commit before its start, without locks. */
export class SnapshotTransaction extends CountingTransaction {
  readonly start: number;
  /** Set once it has been aborted in favour of another, and so has to be replayed. */
  conflict: FloatgateError | undefined;
  /** The committed pages that it has changed or freed, and perhaps the root pointer. */
  protected readonly claimed = new Set<NodeId>();

  constructor(
    protected readonly coordinator: Coordinator,
    timestamp: number,
  ) {
    super(coordinator.nodes, timestamp);
    this.start = coordinator.nodes.lastCommit;
    coordinator.active.add(this);
  }

  override commit(): void {
    super.commit();
    const removed = this.ownRoot === undefined ? [...this.freed] : [...this.freed, ROOT_POINTER];
    this.coordinator.noteRemoved(removed, this.id);
  }

  /** For a writer that has finished its work, and has no commit timestamp yet. */
  queueToCommit(): void {}

  /** For a writer that is next to commit, and took no locks. */
  validate(): void {}

  lose(reason: string): FloatgateError {
    this.conflict = new FloatgateError('CONFLICT', `${reason} The transaction will be replayed.`);
    this.abort();
    return this.conflict;
  }

  protected override visible(latest: PageNode): PageNode {
    if (latest.transactionId <= this.start) return latest;
    const page = new ShadowPage(latest.bytes);
    // If a writer has the page now, the older side is `latest` itself, and the one before is gone.
    const older = otherSide(page.flip);
    const writer = transactionOf(page.bytes, older);
    if (writer !== NO_TRANSACTION && writer <= this.start) return page.view(older);
    throw this.lose('A page has changed twice since this snapshot, and keeps only two versions.');
  }

  protected override claim(id: NodeId): void {
    this.requireUnchanged(id);
    this.claimed.add(id);
  }

  protected override claimRoot(): void {
    this.claim(ROOT_POINTER);
  }

  /** A page freed since the start is still a node of this snapshot, so its id is not free here. */
  protected override takePage(): NodeId {
    const skipped: NodeId[] = [];
    try {
      for (;;) {
        const id = super.takePage();
        if (!this.coordinator.wasRemovedSince(id, this.start)) return id;
        skipped.push(id);
      }
    } finally {
      for (const id of skipped) this.nodes.freePages.giveBack(id);
    }
  }

  protected override end(): void {
    super.end();
    this.coordinator.active.delete(this);
  }

  protected requireUnchanged(id: NodeId): void {
    const isChanged =
      this.coordinator.wasRemovedSince(id, this.start) ||
      (id !== ROOT_POINTER && this.nodes.read(id).transactionId > this.start);
    if (isChanged) throw this.lose('Another transaction has written this page since the snapshot.');
  }
}

/** 2VTO's writer. Its id is its commit timestamp, and it holds its page locks until it ends. */
export class LockingTransaction extends SnapshotTransaction {
  /** Abortee-or-first-updater wins: only the oldest may take a lock away, so nobody waits. */
  protected override claim(id: NodeId): void {
    const { coordinator } = this;
    const holder = coordinator.locks.get(id);
    if (holder === this) return;
    if (holder && !coordinator.isOldest(this.id)) {
      throw this.lose('Another transaction has locked this page.');
    }
    // First, so that a transaction that is going to lose does not take the holder with it.
    super.claim(id);
    holder?.lose('The oldest transaction needed a page that this one had locked.');
    coordinator.locks.set(id, this);
  }

  protected override end(): void {
    super.end();
    for (const id of this.claimed) this.coordinator.locks.delete(id);
    this.coordinator.dequeue(this.id);
  }
}

/** The optimistic baseline: it edits private copies, and the first to commit wins. */
export class OptimisticTransaction extends SnapshotTransaction {
  private isQueued = false;

  /** Its place in the order of commits, and so its stamp, is only known now. */
  override queueToCommit(): void {
    this.id = this.coordinator.enqueue();
    this.isQueued = true;
    for (const [id, { bytes, offsets }] of this.dirty) {
      setStamp(bytes, newerSide(bytes), this.id);
      this.dirty.set(id, new ShadowPage(bytes).viewOf(offsets));
    }
  }

  override validate(): void {
    for (const id of this.claimed) this.requireUnchanged(id);
  }

  protected override end(): void {
    super.end();
    if (this.isQueued) this.coordinator.dequeue(this.id);
  }

  protected override baseOf(id: NodeId): PageNode {
    const { bytes, offsets } = super.baseOf(id);
    return new ShadowPage(bytes.slice()).viewOf(offsets);
  }
}
