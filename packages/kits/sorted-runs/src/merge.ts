import type { Cursor } from '@floatgate/core';
import { Entry, type EntryCursor, REFERENCE, TOMBSTONE } from './entry.js';

/**
 * One cursor over many that run the same way. For a key in several, the earliest source wins.
 * @param onShadowed Sees each entry that loses, before the winner is returned.
 */
export function mergeCursors(
  sources: readonly EntryCursor[],
  reverse = false,
  onShadowed?: (entry: Entry) => void,
): EntryCursor {
  return sources.length === 1 ? sources[0] : new MergingCursor(sources, reverse, onShadowed);
}

class MergingCursor implements EntryCursor {
  /** The sources that have an entry, sorted so that the last one's comes next. */
  private readonly queue: number[] = [];
  private readonly heads: Entry[] = [];
  private readonly sign: number;
  private hasStarted = false;

  constructor(
    private readonly sources: readonly EntryCursor[],
    reverse: boolean,
    private readonly onShadowed: ((entry: Entry) => void) | undefined,
  ) {
    this.sign = reverse ? -1 : 1;
  }

  next(): Entry | undefined {
    const { queue } = this;
    if (!this.hasStarted) {
      this.hasStarted = true;
      for (let source = 0; source < this.sources.length; source++) this.advance(source);
    } else if (queue.length > 0) {
      this.advance(queue.pop() as number);
    }
    // Losers are set aside only here, so that `onShadowed` never runs ahead of the caller.
    const winner = queue.length - 1;
    if (winner < 0) return undefined;
    const entry = this.heads[queue[winner]];
    while (queue.length > 1 && this.heads[queue[queue.length - 2]].compare(entry) === 0) {
      const [loser] = queue.splice(queue.length - 2, 1);
      this.onShadowed?.(this.heads[loser]);
      this.advance(loser);
    }
    return entry;
  }

  /** Moves a source that is not in the queue to its next entry, and queues it. */
  private advance(source: number): void {
    const entry = this.sources[source].next();
    if (!entry) return;
    const { queue, heads } = this;
    heads[source] = entry;
    let at = queue.length;
    queue.push(source);
    for (; at > 0; at--) {
      const other = queue[at - 1];
      if ((this.sign * entry.compare(heads[other]) || source - other) < 0) break;
      queue[at] = other;
    }
    queue[at] = source;
  }
}

/** Goes through `count` cursors in turn, and opens each only when it is reached. */
export function concatCursors(count: number, open: (position: number) => EntryCursor): EntryCursor {
  let current: EntryCursor | undefined;
  let opened = 0;
  return {
    next() {
      for (;;) {
        const entry = current?.next();
        if (entry || opened >= count) return entry;
        current = open(opened);
        opened++;
      }
    },
  };
}

/**
 * The cursor that an `OrderedIndex` hands out: it skips tombstones.
 * @param resolve Turns a reference into its value, when that is asked for.
 */
export function liveCursor(entries: EntryCursor, resolve?: (entry: Entry) => Uint8Array): Cursor {
  return new LiveCursor(entries, resolve);
}

class LiveCursor implements Cursor {
  private entry = new Entry();
  private resolved: Uint8Array | undefined;
  private failure: unknown;

  constructor(
    private readonly entries: EntryCursor,
    private readonly resolve: ((entry: Entry) => Uint8Array) | undefined,
  ) {}

  get key(): Uint8Array {
    return this.entry.key;
  }

  get value(): Uint8Array {
    if (this.entry.kind !== REFERENCE || !this.resolve) return this.entry.value;
    this.resolved ??= this.resolve(this.entry);
    return this.resolved;
  }

  next(): boolean {
    // Going on without a source that failed would bring back what that source had replaced.
    if (this.failure) throw this.failure;
    this.resolved = undefined;
    try {
      let entry = this.entries.next();
      while (entry?.kind === TOMBSTONE) entry = this.entries.next();
      if (entry) this.entry = entry;
      return entry !== undefined;
    } catch (error) {
      this.failure = error;
      throw error;
    }
  }
}
