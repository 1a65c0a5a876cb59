import { BufferPool, lruPolicy } from '@floatgate/buffer-pool';
import { EntryList, type LeafSource, type Visit } from '@floatgate/buffered-trees';
import type { Volume } from '@floatgate/core';
import { Entry, TOMBSTONE } from '@floatgate/sorted-runs';
import { damaged, decodeSegment, type Segment } from './segment.js';
import type { Settings } from './settings.js';

/** Up to this many keys are looked for in a leaf as it lies. For more, sorting it is quicker. */
const MAX_LINEAR_SEARCHES = 16;

/** Reads nodes in batches, each of which is one call on the volume. A node's id is its first page. */
export class NodeReader implements LeafSource {
  readonly batchNodes: number;
  /** Branches, and leaves as their segments. */
  private readonly cache: BufferPool<EntryList | Segment[]>;
  /** The LSMap: how many segments of each leaf are in use, or 0 until that leaf has been read. */
  private segmentCounts = new Uint8Array();
  /** Runs before each read, so that a flush can first issue the writes it has gathered. */
  beforeRead: (() => void) | undefined;
  private readonly entry = new Entry();

  constructor(
    private readonly volume: Volume,
    private readonly settings: Settings,
  ) {
    this.batchNodes = settings.batchNodes;
    this.cache = new BufferPool({ memoryBytes: settings.cacheBytes, policy: lruPolicy() });
  }

  get cacheBytes(): number {
    return this.cache.usedBytes;
  }

  readBranches(ids: readonly number[], level: number): EntryList[] {
    return this.throughCache(ids, (missing) =>
      this.read(missing.map((page) => ({ page, segments: 1 }))).map((bytes, at) => {
        const branch = EntryList.parse(decodeSegment(bytes, missing[at], level).entries);
        this.keepBranch(missing[at], branch);
        return branch;
      }),
    );
  }

  searchLeaves(visits: readonly Visit[]): (Uint8Array | undefined)[] {
    return this.cachedLeaves(visits.map(({ id }) => id)).flatMap((segments, at) => {
      const keys = visits[at].entries;
      const settled = keys.count > MAX_LINEAR_SEARCHES ? settle(segments) : undefined;
      return Array.from({ length: keys.count }, (_, position) => {
        const key = keys.keyAt(position);
        return settled ? this.findSorted(settled, key) : this.findLatest(segments, key);
      });
    });
  }

  readLeaves(ids: readonly number[]): EntryList[] {
    return this.cachedLeaves(ids).map(settle);
  }

  /** With `onlyLast`, a leaf whose last segment is known and that is not cached yields just that. */
  readSegments(ids: readonly number[], onlyLast = false): Segment[][] {
    const { leafSegments, segmentPages } = this.settings;
    return this.throughCache(ids, (missing) => {
      const requests = missing.map((id) => {
        const count = this.segmentCounts.at(this.slotOf(id)) ?? 0;
        if (!onlyLast || count === 0) return { page: id, segments: count || leafSegments };
        return { page: id + (count - 1) * segmentPages, segments: 1 };
      });
      return this.read(requests).map((bytes, at) => {
        const segments = this.decodeLeaf(bytes, requests[at].page);
        this.noteLastPage(missing[at], segments[segments.length - 1].page);
        return segments;
      });
    });
  }

  keepBranch(id: number, branch: EntryList): void {
    this.cache.set(id, branch, this.settings.segmentBytes + branch.starts.byteLength);
  }

  noteLastPage(id: number, lastPage: number): void {
    const slot = this.slotOf(id);
    if (slot >= this.segmentCounts.length) {
      const grown = new Uint8Array(Math.ceil(1.25 * (slot + 1)));
      grown.set(this.segmentCounts);
      this.segmentCounts = grown;
      this.cache.lend(grown.length);
    }
    this.segmentCounts[slot] = (lastPage - id) / this.settings.segmentPages + 1;
  }

  evict(id: number): void {
    this.cache.delete(id);
  }

  forgetAll(): void {
    this.cache.clear();
    this.segmentCounts.fill(0);
  }

  /** Leaves are equally long and do not overlap, so no two share a slot. */
  private slotOf(id: number): number {
    return Math.floor(id / this.settings.leafPages);
  }

  private cachedLeaves(ids: readonly number[]): Segment[][] {
    return this.throughCache(ids, (missing) =>
      this.readSegments(missing).map((segments, at) => {
        this.cache.set(missing[at], segments, segments[0].entries.buffer.byteLength);
        return segments;
      }),
    );
  }

  private throughCache<Node>(ids: readonly number[], load: (missing: number[]) => Node[]): Node[] {
    const cached = ids.map((id) => this.cache.get(id) as Node | undefined);
    const missing = ids.filter((_, at) => !cached[at]);
    const loaded = missing.length > 0 ? load(missing) : [];
    let taken = 0;
    return cached.map((node) => node ?? loaded[taken++]);
  }

  private read(requests: readonly { page: number; segments: number }[]): Uint8Array[] {
    this.beforeRead?.();
    const transfers = requests.map(({ page, segments }) => ({
      page,
      data: new Uint8Array(segments * this.settings.segmentBytes),
    }));
    this.volume.read(transfers);
    return transfers.map(({ data }) => data);
  }

  private decodeLeaf(bytes: Uint8Array, firstPage: number): Segment[] {
    const { segmentBytes, segmentPages } = this.settings;
    const segments: Segment[] = [];
    for (let at = 0; at * segmentBytes < bytes.length; at++) {
      const part = bytes.subarray(at * segmentBytes, (at + 1) * segmentBytes);
      segments.push(decodeSegment(part, firstPage + at * segmentPages, 0));
      if (segments[at].isLast) return segments;
    }
    throw damaged(firstPage);
  }

  private findLatest(segments: readonly Segment[], key: Uint8Array): Uint8Array | undefined {
    const { entry } = this;
    for (let index = segments.length - 1; index >= 0; index--) {
      const { entries } = segments[index];
      let found = -1;
      for (let at = 0; at < entries.length; at = entry.end) {
        if (entry.moveTo(entries, at).compareKey(key) === 0) found = at;
      }
      if (found < 0) continue;
      return entry.moveTo(entries, found).kind === TOMBSTONE ? undefined : entry.value;
    }
    return undefined;
  }

  private findSorted(entries: EntryList, key: Uint8Array): Uint8Array | undefined {
    const position = entries.countBelow(key);
    if (position === entries.count) return undefined;
    return entries.read(position, this.entry).compareKey(key) === 0 ? this.entry.value : undefined;
  }
}

function settle(segments: readonly Segment[]): EntryList {
  return EntryList.settle(segments.map(({ entries }) => entries));
}
