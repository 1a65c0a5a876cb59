import { BloomFilter, hashKey } from '@floatgate/bloom';
import { compareBytes, copyBytes, type ExtentSpace, readUint32 } from '@floatgate/core';
import { Block, BlockBuilder } from './block.js';
import { Entry, type EntryCursor, NO_BYTES, REFERENCE, TOMBSTONE } from './entry.js';
import { mergeCursors } from './merge.js';
import type { Run } from './run.js';
import { indexCrcOf, type RunIndex, RunIndexBuilder, sharedLength } from './run-index.js';
import type { RunInfo } from './run-info.js';

/** Some consecutive pages of a run, and what takes their place: as many pages, more or fewer. */
export interface Splice {
  readonly fromPage: number;
  readonly pageCount: number;
  readonly blocks: Uint8Array[];
}

export interface RunPatch {
  /** In order. The last is the index. */
  readonly splices: readonly Splice[];
  /** Of the run once it is patched. */
  readonly info: Omit<RunInfo, 'extents'>;
  /** What its entries take, so that a caller can tell how full its blocks are. */
  readonly entryBytes: number;
}

export interface RunPatchOptions {
  readonly bloomBitsPerKey: number;
  readonly dropsTombstones: boolean;
  /** Told of each entry that is replaced, and of each tombstone that is dropped. */
  readonly onDrop: (entry: Entry) => void;
  /** Told of each entry of the patched run. */
  readonly onKeep: (entry: Entry) => void;
}

/** The block that a change belongs in. It may lie outside the run's keys. */
export function blockToPatch({ info }: Run, index: RunIndex, key: Uint8Array): number {
  if (compareBytes(key, info.minKey) < 0) return 0;
  return compareBytes(key, info.maxKey) > 0 ? index.blockCount - 1 : index.blockFor(key);
}

/**
 * Works out the blocks that newer entries change, and the index that then describes the run. It
 * reads the whole run, for the filter's sake, and writes nothing. Undefined if no entry is left.
 */
export function planRunPatch(
  space: ExtentSpace,
  run: Run,
  changes: EntryCursor,
  options: RunPatchOptions,
): RunPatch | undefined {
  const { pageBytes } = space;
  const index = run.index ?? run.readIndex('gc');
  const pages = new Uint8Array(run.info.dataPages * pageBytes);
  space.read(run.transfers(0, pages), 'gc');
  const builder = new PatchBuilder(pageBytes, options);
  let change = changes.next();
  const isIn = (block: number): boolean =>
    change !== undefined && blockToPatch(run, index, change.key) === block;
  /** An entry is lent until its cursor moves, so each change is passed only on the next call. */
  const changesIn = (block: number): EntryCursor => {
    let isLent = false;
    return {
      next() {
        if (isLent) change = changes.next();
        isLent = isIn(block);
        return isLent ? change : undefined;
      },
    };
  };
  for (let block = 0; block < index.blockCount; block++) {
    const data = pages.subarray(index.pages[block] * pageBytes, index.pages[block + 1] * pageBytes);
    run.verify(index, block, data);
    if (isIn(block)) {
      const merged = mergeCursors([changesIn(block), entriesOf(data)], false, options.onDrop);
      builder.rewrite(index.pages[block], data.length / pageBytes, merged);
    } else builder.keep(data);
  }
  return builder.finish(run.info);
}

function entriesOf(data: Uint8Array): EntryCursor {
  const [block, entry] = [new Block().moveTo(data), new Entry()];
  let position = 0;
  return { next: () => (position < block.count ? block.read(position++, entry) : undefined) };
}

/** Takes a run's blocks in order. Changed neighbours are packed together, into one splice. */
class PatchBuilder {
  private readonly splices: Splice[] = [];
  private readonly block: BlockBuilder;
  private readonly index = new RunIndexBuilder();
  private readonly hashes: number[] = [];
  private readonly counts = { dataPages: 0, tombstoneCount: 0, referenceCount: 0 };
  private entryBytes = 0;
  private minKey = NO_BYTES;
  private maxKey = NO_BYTES;

  constructor(
    private readonly pageBytes: number,
    private readonly options: RunPatchOptions,
  ) {
    this.block = new BlockBuilder(pageBytes);
  }

  keep(data: Uint8Array): void {
    this.finishBlock();
    this.describe(data);
  }

  rewrite(fromPage: number, pageCount: number, entries: EntryCursor): void {
    const last = this.splices.at(-1);
    if (last && last.fromPage + last.pageCount === fromPage) {
      this.splices[this.splices.length - 1] = { ...last, pageCount: last.pageCount + pageCount };
    } else this.splices.push({ fromPage, pageCount, blocks: [] });
    for (let entry = entries.next(); entry; entry = entries.next()) {
      if (entry.kind === TOMBSTONE && this.options.dropsTombstones) {
        this.options.onDrop(entry);
        continue;
      }
      if (!this.block.accepts(entry)) this.finishBlock();
      this.block.add(entry);
    }
  }

  finish(old: RunInfo): RunPatch | undefined {
    this.finishBlock();
    const { hashes, splices, entryBytes } = this;
    if (hashes.length === 0) return undefined;
    const filter = BloomFilter.sizedFor(hashes.length, this.options.bloomBitsPerKey);
    for (const hash of hashes) filter.add(hash);
    const index = this.index.finish(filter, this.pageBytes);
    splices.push({ fromPage: old.dataPages, pageCount: old.indexPages, blocks: [index] });
    const info = {
      ...this.counts,
      indexPages: index.length / this.pageBytes,
      indexCrc: indexCrcOf(index),
      entryCount: hashes.length,
      minKey: copyBytes(this.minKey),
      maxKey: copyBytes(this.maxKey),
    };
    return { splices, info, entryBytes };
  }

  private finishBlock(): void {
    if (this.block.count === 0) return;
    const data = copyBytes(this.block.finish());
    this.splices[this.splices.length - 1].blocks.push(data);
    this.describe(data);
  }

  /** Adds a block of the patched run to its index, its filter and its counts. */
  private describe(data: Uint8Array): void {
    const [block, entry] = [new Block().moveTo(data), new Entry()];
    const { key: firstKey } = block.read(0, entry);
    const isFirst = this.hashes.length === 0;
    if (isFirst) this.minKey = firstKey;
    const separatorBytes = isFirst ? 0 : sharedLength(this.maxKey, firstKey) + 1;
    const pageCount = data.length / this.pageBytes;
    this.index.add(
      firstKey.subarray(0, separatorBytes),
      pageCount,
      readUint32(data, data.length - 4),
    );
    this.counts.dataPages += pageCount;
    for (let position = 0; position < block.count; position++) {
      block.read(position, entry);
      this.hashes.push(hashKey(entry.bytes, entry.keyOffset, entry.keyLength));
      this.entryBytes += entry.end - entry.start;
      if (entry.kind === TOMBSTONE) this.counts.tombstoneCount++;
      if (entry.kind === REFERENCE) this.counts.referenceCount++;
      this.options.onKeep(entry);
    }
    this.maxKey = entry.key;
  }
}
