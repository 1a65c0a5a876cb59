import { createHash } from 'node:crypto';
import type { Collection, Store } from '@floatgate/store';

interface Entry {
  readonly value: unknown;
  readonly expiresMs?: number;
  /** Present when the entry is stored under its key's hash. */
  readonly key?: string;
}

/** A key, and the collection of its namespace. */
export interface Address {
  readonly collection: string;
  readonly key: string;
}

export interface Item extends Address {
  readonly value: unknown;
  readonly ttlMs?: number;
}

type Deadline = [expiresMs: number, collection: string, slot: string];

/** At three bytes a character, this still fits in a deadline beside the longest collection name. */
const MAX_PLAIN_KEY_LENGTH = 240;
/** Each entry written removes up to this many that have expired, so removal outruns expiry. */
const SWEEP_PER_WRITE = 16;
const CLEAR_BATCH_KEYS = 10_000;

/** Cache keys are often URLs, of any length. The prefix keeps a hash apart from every plain key. */
function slotOf(key: string): string {
  if (key.length <= MAX_PLAIN_KEY_LENGTH && !key.startsWith('#')) return key;
  return `#${createHash('sha256').update(key, 'utf16le').digest('base64url')}`;
}

const isLive = (entry: Entry | undefined): entry is Entry =>
  entry !== undefined && (entry.expiresMs === undefined || Date.now() <= entry.expiresMs);

/** Entries that expire. Reading hides the expired ones, and writing removes them. */
export class CacheFile {
  /** One for each entry that expires, in order of time. */
  private readonly deadlines: Collection<string, Deadline>;
  /** No deadline is earlier, so a sweep need not walk over what earlier ones deleted. */
  private earliestMs = Number.NEGATIVE_INFINITY;

  constructor(readonly store: Store) {
    this.deadlines = store.collection('keyv-deadlines', { keys: 'ordered', values: 'utf8' });
  }

  find({ collection, key }: Address): Entry | undefined {
    const entry = this.entriesOf(collection).get(slotOf(key));
    return isLive(entry) ? entry : undefined;
  }

  *list(collection: string): Generator<[key: string, value: unknown], void> {
    for (const [slot, entry] of this.entriesOf(collection).range())
      if (isLive(entry)) yield [entry.key ?? slot, entry.value];
  }

  set(items: readonly Item[]): void {
    // The bound moves only once the commit has succeeded.
    this.earliestMs = this.store.transaction(() => {
      let earliestMs = this.sweep(SWEEP_PER_WRITE * items.length);
      for (const item of items) earliestMs = Math.min(earliestMs, this.put(item) ?? earliestMs);
      return earliestMs;
    });
  }

  /** Tells of each whether it was there. */
  delete(addresses: readonly Address[]): boolean[] {
    return this.store.transaction(() =>
      addresses.map(({ collection, key }) => isLive(this.remove(collection, slotOf(key)))),
    );
  }

  clear(collection: string): void {
    for (let gt: string | undefined; ; ) {
      const slots = [...this.entriesOf(collection).keys({ gt, limit: CLEAR_BATCH_KEYS })];
      if (slots.length === 0) return;
      this.store.transaction(() => {
        for (const slot of slots) this.remove(collection, slot);
      });
      gt = slots.at(-1);
    }
  }

  private entriesOf(collection: string): Collection<Entry> {
    return this.store.collection(collection);
  }

  /** Returns when the entry expires, if it does. */
  private put({ collection, key, value, ttlMs }: Item): number | undefined {
    const slot = slotOf(key);
    const expiresMs = ttlMs && Number.isFinite(ttlMs) ? Date.now() + ttlMs : undefined;
    this.remove(collection, slot);
    this.entriesOf(collection).put(slot, { value, expiresMs, key: slot === key ? undefined : key });
    if (expiresMs !== undefined) this.deadlines.put([expiresMs, collection, slot], '');
    return expiresMs;
  }

  private remove(collection: string, slot: string): Entry | undefined {
    const entries = this.entriesOf(collection);
    const entry = entries.get(slot);
    if (entry) entries.delete(slot);
    if (entry?.expiresMs !== undefined) this.deadlines.delete([entry.expiresMs, collection, slot]);
    return entry;
  }

  /** Removes up to `limit` expired entries, and returns a time that no deadline left is before. */
  private sweep(limit: number): number {
    const nowMs = Date.now();
    if (nowMs <= this.earliestMs) return this.earliestMs;
    let removed = 0;
    for (const [expiresMs, collection, slot] of this.deadlines.keys({
      gte: [this.earliestMs, '', ''],
    })) {
      if (expiresMs >= nowMs || removed++ === limit) return expiresMs;
      this.remove(collection, slot);
    }
    return Number.POSITIVE_INFINITY;
  }
}
