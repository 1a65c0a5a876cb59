import { type BlockDevice, isFilledWith, KIB, type Purpose, type Transfer } from '@floatgate/core';
import type { Region } from '@floatgate/regions';

interface Block {
  readonly data: Uint8Array;
  /** How much of its start is valid. An append then reads nothing that it goes on to replace. */
  knownBytes: number;
}

const MIN_BLOCK_BYTES = 4 * KIB;
/** The block with the file's header. It stays cached, and only a sync writes it. */
const HEAD = 0;
/** The shortest of SQLite's three headers, which is the journal's. */
const HEADER_BYTES = 28;

/**
 * One of SQLite's files, in a region, behind a write-back cache like an operating system's.
 *
 * No length is stored, since keeping one would cost each commit a write and a flush. A file is
 * absent while its header is zeros, and is otherwise as long as its region. SQLite allows for the
 * stale tail: it finds the true end from a page count, a record count or salted checksums.
 */
export class CachedFile {
  /** While set, nothing is written to make room in the cache. */
  isHeld = false;
  private readonly blockBytes: number;
  /** Least recently used first. */
  private readonly blocks = new Map<number, Block>();
  private readonly dirty = new Map<number, Block>();
  private isFlushOwed: boolean;

  constructor(
    private readonly device: BlockDevice,
    private readonly region: Region,
    private readonly purpose: Purpose,
    private readonly cacheBytes: number,
  ) {
    this.blockBytes = Math.max(MIN_BLOCK_BYTES, device.traits.sectorBytes);
    // A process that was killed may have left writes that it never flushed.
    this.isFlushOwed = region.reservedBytes > 0;
  }

  get sizeBytes(): number {
    return isFilledWith(this.readHeader(), 0) ? 0 : this.region.reservedBytes;
  }

  read(offsetBytes: number, target: Uint8Array): void {
    const pieces = this.split(offsetBytes, target);
    this.complete(pieces.map(({ index, block }) => [index, block]));
    for (const { block, within, part } of pieces) {
      part.set(block.data.subarray(within, within + part.length));
    }
    this.evict();
  }

  write(offsetBytes: number, source: Uint8Array): void {
    // A full device must refuse the write itself: SQLite cannot roll back past a sync that fails.
    this.region.reserve(offsetBytes + source.length);
    for (const { index, block, within, part } of this.split(offsetBytes, source)) {
      if (within > block.knownBytes) this.complete([[index, block]]);
      block.data.set(part, within);
      block.knownBytes = Math.max(block.knownBytes, within + part.length);
      this.dirty.set(index, block);
    }
    this.evict();
  }

  sync(): void {
    this.writeBack([...this.dirty]);
    this.flush();
  }

  /** Like {@link sync}, but the header cannot outlive a power cut without all that follows it. */
  syncHeaderLast(): void {
    const header = this.readHeader();
    this.write(0, new Uint8Array(HEADER_BYTES));
    this.sync();
    this.write(0, header);
    this.sync();
  }

  /** Hands every unwritten block to `commit`, which must make them durable itself. */
  commitThrough(commit: (writeAll: () => void) => void): void {
    const changed = [...this.dirty];
    this.complete(changed);
    commit(() => this.region.write(this.runsOf(changed), this.purpose));
    this.dirty.clear();
  }

  /** Forgets the writes that have not reached the device. */
  discard(): void {
    for (const index of this.dirty.keys()) this.blocks.delete(index);
    this.dirty.clear();
  }

  /** Durable when it returns, because deleting the journal is what commits a transaction. */
  delete(): void {
    this.discard();
    if (this.sizeBytes > 0) this.write(0, new Uint8Array(HEADER_BYTES));
    this.sync();
  }

  private readHeader(): Uint8Array {
    const header = new Uint8Array(HEADER_BYTES);
    this.read(0, header);
    return header;
  }

  private split(offsetBytes: number, bytes: Uint8Array): Piece[] {
    const pieces: Piece[] = [];
    for (let done = 0; done < bytes.length; ) {
      const index = Math.floor((offsetBytes + done) / this.blockBytes);
      const within = (offsetBytes + done) % this.blockBytes;
      const part = bytes.subarray(done, done + this.blockBytes - within);
      pieces.push({ index, block: this.touch(index), within, part });
      done += part.length;
    }
    return pieces;
  }

  private touch(index: number): Block {
    const block = this.blocks.get(index) ?? {
      data: new Uint8Array(this.blockBytes),
      knownBytes: 0,
    };
    this.blocks.delete(index);
    this.blocks.set(index, block);
    return block;
  }

  /** Reads whatever the blocks lack, in one batch. */
  private complete(entries: readonly Entry[]): void {
    const partial = entries.filter(([, block]) => block.knownBytes < this.blockBytes);
    if (partial.length === 0) return;
    const runs = this.runsOf(partial);
    this.region.read(runs, this.purpose);
    const byIndex = new Map(partial);
    for (const { offsetBytes, data } of runs) {
      for (let at = 0; at < data.length; at += this.blockBytes) {
        const block = byIndex.get((offsetBytes + at) / this.blockBytes) as Block;
        block.data.set(
          data.subarray(at + block.knownBytes, at + this.blockBytes),
          block.knownBytes,
        );
        block.knownBytes = this.blockBytes;
      }
    }
  }

  private evict(): void {
    if (this.isHeld) return;
    while (this.blocks.size > Math.max(2, this.cacheBytes / this.blockBytes)) {
      const [first, second] = this.blocks.keys();
      const victim = first === HEAD ? second : first;
      if (this.dirty.has(victim))
        this.writeBack([...this.dirty].filter(([index]) => index !== HEAD));
      this.blocks.delete(victim);
    }
  }

  private writeBack(entries: readonly Entry[]): void {
    if (entries.length === 0) return;
    this.complete(entries);
    this.isFlushOwed = true;
    this.region.write(this.runsOf(entries), this.purpose);
    for (const [index] of entries) this.dirty.delete(index);
  }

  private flush(): void {
    if (this.isFlushOwed) this.device.flush();
    this.isFlushOwed = false;
  }

  /** Copies of the blocks, with neighbours joined so that the device sees whole pages. */
  private runsOf(entries: readonly Entry[]): Transfer[] {
    const sorted = entries.toSorted(([left], [right]) => left - right);
    const runs: Transfer[] = [];
    for (let start = 0, end = 1; start < sorted.length; start = end++) {
      while (end < sorted.length && sorted[end][0] === sorted[end - 1][0] + 1) end++;
      const data = new Uint8Array((end - start) * this.blockBytes);
      for (let at = start; at < end; at++)
        data.set(sorted[at][1].data, (at - start) * this.blockBytes);
      runs.push({ offsetBytes: sorted[start][0] * this.blockBytes, data });
    }
    return runs;
  }
}

type Entry = readonly [index: number, block: Block];

/** The part of a request that falls in one block. */
interface Piece {
  readonly index: number;
  readonly block: Block;
  readonly within: number;
  readonly part: Uint8Array;
}
