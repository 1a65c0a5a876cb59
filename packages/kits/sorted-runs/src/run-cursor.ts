import { compareBytes, type KeyRange, KIB, type Purpose } from '@floatgate/core';
import { Block } from './block.js';
import { Entry, type EntryCursor, NO_BYTES } from './entry.js';
import type { Run } from './run.js';
import type { RunCache } from './run-cache.js';
import type { RunIndex } from './run-index.js';

export interface RunCursorOptions {
  /** The largest read. Default 128 KiB. */
  readonly readAheadBytes?: number;
  /** For merges: read the most from the first request on, and add nothing to the cache. */
  readonly isStreaming?: boolean;
  /** Memory to read into, which the cursor has to itself. It allocates more if it must. */
  readonly buffer?: Uint8Array;
  readonly purpose?: Purpose;
}

/**
 * Walks a range of a run. The first block comes through the cache. Later ones that are not cached
 * are read past it, in requests that double in size, so a long scan evicts nothing.
 */
export function runCursor(
  cache: RunCache,
  run: Run,
  range: KeyRange = {},
  options: RunCursorOptions = {},
): EntryCursor {
  const { minKey, maxKey } = run.info;
  const { from, to, reverse = false } = range;
  if ((from && compareBytes(from, maxKey) > 0) || (to && compareBytes(to, minKey) <= 0)) {
    return { next: () => undefined };
  }
  const bounds = {
    from: from && compareBytes(from, minKey) > 0 ? from : undefined,
    to: to && compareBytes(to, maxKey) <= 0 ? to : undefined,
    reverse,
  };
  return new RunCursor(cache, run, bounds, options);
}

class RunCursor implements EntryCursor {
  private readonly index: RunIndex;
  private readonly entry = new Entry();
  private readonly block = new Block();
  private readonly isReverse: boolean;
  /** The blocks that the range touches, and the one to enter next. */
  private readonly firstBlock: number;
  private readonly lastBlock: number;
  private nextBlock: number;
  /** The positions in the present block that are still to visit. */
  private low = 0;
  private high = 0;
  private buffer: Uint8Array;
  /** The blocks that the buffer holds. */
  private bufferedFrom = 0;
  private bufferedTo = 0;
  private aheadBytes: number;
  private readonly maxAheadBytes: number;

  constructor(
    private readonly cache: RunCache,
    private readonly run: Run,
    private readonly range: KeyRange,
    private readonly options: RunCursorOptions,
  ) {
    this.index = options.isStreaming
      ? (run.index ?? run.readIndex(options.purpose ?? 'metadata'))
      : cache.indexOf(run);
    this.buffer = options.buffer ?? NO_BYTES;
    this.isReverse = range.reverse === true;
    this.firstBlock = range.from ? this.index.blockFor(range.from) : 0;
    this.lastBlock = range.to ? this.index.blockFor(range.to) : this.index.blockCount - 1;
    this.nextBlock = this.isReverse ? this.lastBlock : this.firstBlock;
    this.maxAheadBytes = options.readAheadBytes ?? 128 * KIB;
    this.aheadBytes = options.isStreaming ? this.maxAheadBytes : 0;
  }

  next(): Entry | undefined {
    while (this.low >= this.high) {
      if (this.nextBlock < this.firstBlock || this.nextBlock > this.lastBlock) return undefined;
      this.enter(this.nextBlock);
      this.nextBlock += this.isReverse ? -1 : 1;
    }
    return this.block.read(this.isReverse ? --this.high : this.low++, this.entry);
  }

  private enter(number: number): void {
    const { block, entry, cache, index } = this;
    const isBuffered = number >= this.bufferedFrom && number < this.bufferedTo;
    const isCached = !isBuffered && (this.aheadBytes === 0 || cache.holds(index, number));
    if (isCached) {
      cache.copyBlock(this.run, index, number, this.bufferFor(number, number + 1));
      this.aheadBytes ||= cache.space.pageBytes;
    } else if (!isBuffered) this.readAhead(number);
    const start = this.bytesBetween(this.bufferedFrom, number);
    const end = start + cache.bytesOf(index, number);
    if (!isCached) this.run.verify(index, number, this.buffer.subarray(start, end));
    block.moveTo(this.buffer, start, end);
    const { from, to } = this.range;
    this.low = from && number === this.firstBlock ? block.countBelow(from, entry) : 0;
    this.high = to && number === this.lastBlock ? block.countBelow(to, entry) : block.count;
  }

  private readAhead(number: number): void {
    let [from, to] = [number, number + 1];
    const fits = (start: number, end: number): boolean =>
      start >= this.firstBlock &&
      end <= this.lastBlock + 1 &&
      this.bytesBetween(start, end) <= this.aheadBytes;
    if (this.isReverse) while (fits(from - 1, to)) from--;
    else while (fits(from, to + 1)) to++;
    const transfers = this.run.transfers(this.index.pages[from], this.bufferFor(from, to));
    this.cache.space.read(transfers, this.options.purpose);
    this.aheadBytes = Math.max(1, Math.min(2 * this.aheadBytes, this.maxAheadBytes));
  }

  private bufferFor(fromBlock: number, toBlock: number): Uint8Array {
    const byteCount = this.bytesBetween(fromBlock, toBlock);
    if (byteCount > this.buffer.length) this.buffer = new Uint8Array(byteCount);
    this.bufferedFrom = fromBlock;
    this.bufferedTo = toBlock;
    return this.buffer.subarray(0, byteCount);
  }

  private bytesBetween(fromBlock: number, toBlock: number): number {
    return (this.index.pages[toBlock] - this.index.pages[fromBlock]) * this.cache.space.pageBytes;
  }
}
