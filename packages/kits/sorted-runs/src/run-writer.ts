import { BloomFilter, hashKey } from '@floatgate/bloom';
import {
  copyBytes,
  type Extent,
  type ExtentSpace,
  KIB,
  type Purpose,
  readUint32,
} from '@floatgate/core';
import { BlockBuilder } from './block.js';
import { Entry, NO_BYTES, REFERENCE, TOMBSTONE } from './entry.js';
import { Run } from './run.js';
import type { Warming } from './run-cache.js';
import { indexCrcOf, RunIndex, RunIndexBuilder, sharedLength } from './run-index.js';
import type { RunInfo } from './run-info.js';
import { StretchWriter } from './stretch.js';

export interface RunWriterOptions {
  /** Default 10. With 0 the filter always says yes. */
  readonly bloomBitsPerKey?: number;
  /** The size of each write. Default 256 KiB. */
  readonly bufferBytes?: number;
  readonly purpose?: Purpose;
  /** From `RunCache.warm`, so that the run starts out cached. End with `finishRun`. */
  readonly warming?: Warming;
}

/** Streams entries that strictly ascend into a new run. It neither flushes nor publishes. */
export class RunWriter {
  entryCount = 0;
  private readonly output: StretchWriter;
  private readonly block: BlockBuilder;
  private readonly index = new RunIndexBuilder();
  private hashes = new Int32Array(64);
  private separator = NO_BYTES;
  private minKey = NO_BYTES;
  private sealedIndex = NO_BYTES;
  private tombstoneCount = 0;
  private referenceCount = 0;

  constructor(
    private readonly space: ExtentSpace,
    private readonly options: RunWriterOptions = {},
  ) {
    this.output = new StretchWriter(space, options.bufferBytes ?? 256 * KIB, options.purpose);
    this.block = new BlockBuilder(space.pageBytes);
  }

  /** What it has allocated so far. To abandon the run, free these. */
  get extents(): readonly Extent[] {
    return this.output.extents;
  }

  /** The size of the blocks that are complete. */
  get byteCount(): number {
    return this.output.byteCount;
  }

  add(entry: Entry): void {
    if (this.entryCount === 0) this.minKey = copyBytes(entry.key);
    if (!this.block.accepts(entry)) {
      const { key } = entry;
      const separatorBytes = sharedLength(this.lastKey(), key) + 1;
      this.finishBlock();
      this.separator = copyBytes(key.subarray(0, separatorBytes));
    }
    if (this.entryCount === this.hashes.length) {
      const grown = new Int32Array(2 * this.entryCount);
      grown.set(this.hashes);
      this.hashes = grown;
    }
    const hash = hashKey(entry.bytes, entry.keyOffset, entry.keyLength);
    this.hashes[this.entryCount++] = hash;
    this.block.add(entry, hash);
    if (entry.kind === TOMBSTONE) this.tombstoneCount++;
    if (entry.kind === REFERENCE) this.referenceCount++;
  }

  /** Undefined if nothing was added. */
  finish(): RunInfo | undefined {
    const { entryCount, tombstoneCount, referenceCount, minKey, output } = this;
    if (entryCount === 0) return undefined;
    const { pageBytes } = this.space;
    const maxKey = copyBytes(this.lastKey());
    this.finishBlock();
    const dataPages = output.byteCount / pageBytes;
    const filter = BloomFilter.sizedFor(entryCount, this.options.bloomBitsPerKey);
    for (let position = 0; position < entryCount; position++) filter.add(this.hashes[position]);
    const index = this.index.finish(filter, pageBytes);
    this.sealedIndex = index;
    output.write(index);
    output.drain();
    return {
      extents: output.extents,
      dataPages,
      indexPages: index.length / pageBytes,
      indexCrc: indexCrcOf(index),
      entryCount,
      tombstoneCount,
      referenceCount,
      minKey,
      maxKey,
    };
  }

  /** Like {@link finish}, for a caller that goes on to read the run. */
  finishRun(): Run | undefined {
    const info = this.finish();
    if (!info) return undefined;
    const run = new Run(this.space, info);
    this.options.warming?.finish(run, new RunIndex(this.sealedIndex, info));
    return run;
  }

  private lastKey(): Uint8Array {
    return this.block.last(new Entry()).key;
  }

  private finishBlock(): void {
    const pages = this.block.finish();
    const crc = readUint32(pages, pages.length - 4);
    this.index.add(this.separator, pages.length / this.space.pageBytes, crc);
    this.output.write(pages);
    this.options.warming?.addBlock(pages);
  }
}
