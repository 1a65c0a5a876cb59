import {
  type Cursor,
  compareBytes,
  FloatgateError,
  type IndexReader,
  type KeyRange,
} from '@floatgate/core';
import {
  type EntryCursor,
  encodeEdits,
  liveCursor,
  mergeCursors,
  TOMBSTONE,
} from '@floatgate/sorted-runs';
import { childAt, childFor, type TreeRoot, type Visit, visitsBelow } from './branch.js';
import { EntryList } from './entry-list.js';
import type { OperationQueue } from './operation-queue.js';

/** How a tree's nodes are read. Each call gets at most `batchNodes` of them. */
export interface LeafSource {
  readonly batchNodes: number;
  readBranches(ids: readonly number[], level: number): EntryList[];
  /** A value or undefined for each key of each visit, in order. */
  searchLeaves(visits: readonly Visit[]): (Uint8Array | undefined)[];
  /** Each leaf's live entries, sorted. */
  readLeaves(ids: readonly number[]): EntryList[];
}

/** A scan may be dropped after one entry, so its batches start at one node and grow this fast. */
const READ_AHEAD_GROWTH = 8;

/** Reads a tree through the queue that holds its latest operations. */
export abstract class BufferedReader implements IndexReader {
  protected abstract readonly source: LeafSource;
  protected abstract readonly queue: OperationQueue;
  protected abstract readonly root: TreeRoot;
  /** Raise it with every change, to end the cursors that are open. */
  protected changes = 0;
  /** Set it to refuse every later call. */
  protected refusal: FloatgateError | undefined;

  get(key: Uint8Array): Uint8Array | undefined {
    this.requireUsable();
    const queued = this.queue.get(key);
    if (queued) return queued.kind === TOMBSTONE ? undefined : queued.value;
    let { id } = this.root;
    if (this.root.height === 0) return undefined;
    for (let level = this.root.height - 1; level > 0; level--) {
      const [branch] = this.source.readBranches([id], level);
      id = childAt(branch, childFor(branch, key));
    }
    return this.source.searchLeaves([{ id, position: 0, entries: listOf([key]) }])[0];
  }

  /** One descent for all the keys, which reads no node twice. */
  getMany(keys: readonly Uint8Array[]): (Uint8Array | undefined)[] {
    this.requireUsable();
    const unqueued: number[] = [];
    const values = keys.map((key, at) => {
      const queued = this.queue.get(key);
      if (!queued) unqueued.push(at);
      return queued?.kind === TOMBSTONE ? undefined : queued?.value;
    });
    const { id, height } = this.root;
    if (height === 0 || unqueued.length === 0) return values;
    unqueued.sort((left, right) => compareBytes(keys[left], keys[right]));
    const entries = listOf(unqueued.map((at) => keys[at]));
    this.search([{ id, position: 0, entries }], height - 1).forEach((value, at) => {
      values[unqueued[at]] = value;
    });
    return values;
  }

  scan({ from, to, reverse }: KeyRange = {}): Cursor {
    this.requireUsable();
    const { changes } = this;
    // The bounds are used lazily, and the caller may reuse their memory.
    const range = { from: from && new Uint8Array(from), to: to && new Uint8Array(to), reverse };
    const merged = mergeCursors([this.queue.sorted().cursor(range), this.stored(range)], reverse);
    return liveCursor({
      next: () => {
        this.requireUsable();
        if (this.changes === changes) return merged.next();
        throw new FloatgateError('CLOSED', 'The tree has changed under this cursor. Scan again.');
      },
    });
  }

  protected requireUsable(): void {
    if (this.refusal) throw this.refusal;
  }

  private search(visits: readonly Visit[], level: number): (Uint8Array | undefined)[] {
    const { source } = this;
    return [...inBatches(visits, source.batchNodes, source.batchNodes)].flatMap((batch) => {
      if (level === 0) return source.searchLeaves(batch);
      const branches = source.readBranches(
        batch.map(({ id }) => id),
        level,
      );
      const below = batch.flatMap(({ entries }, at) => visitsBelow(branches[at], entries));
      return this.search(below, level - 1);
    });
  }

  private stored(range: KeyRange): EntryCursor {
    const leaves = this.leavesIn(range);
    let current: EntryCursor | undefined;
    return {
      next() {
        for (;;) {
          const entry = current?.next();
          if (entry) return entry;
          current = leaves.next().value?.cursor(range);
          if (!current) return undefined;
        }
      },
    };
  }

  private *leavesIn(range: KeyRange): Generator<EntryList, undefined> {
    if (this.root.height === 0) return;
    for (const ids of inBatches(this.idsIn(range, 0), 1, this.source.batchNodes)) {
      yield* this.source.readLeaves(ids);
    }
  }

  /** Nodes are found through their parents, so many can be asked for at once. */
  private *idsIn(range: KeyRange, level: number): Generator<number> {
    if (level === this.root.height - 1) {
      yield this.root.id;
      return;
    }
    for (const ids of inBatches(this.idsIn(range, level + 1), 1, this.source.batchNodes)) {
      for (const branch of this.source.readBranches(ids, level + 1)) {
        let low = range.from ? childFor(branch, range.from) : 0;
        let high = range.to ? branch.countBelow(range.to) : branch.count;
        while (low < high) yield childAt(branch, range.reverse ? --high : low++);
      }
    }
  }
}

function listOf(keys: readonly Uint8Array[]): EntryList {
  return EntryList.parse(encodeEdits(keys.map((key) => ({ key, value: null }))));
}

function* inBatches<Item>(items: Iterable<Item>, first: number, most: number): Generator<Item[]> {
  let [batch, size]: [Item[], number] = [[], first];
  for (const item of items) {
    if (batch.push(item) < size) continue;
    yield batch;
    [batch, size] = [[], Math.min(most, size * READ_AHEAD_GROWTH)];
  }
  if (batch.length > 0) yield batch;
}
