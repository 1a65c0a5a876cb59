import { ByteReader, ByteWriter, type PageId, writeUint48 } from '@floatgate/core';
import { applyDelta, startsFromZeros } from '@floatgate/page-deltas';

/** What a chain's objects and its map entry take on the heap. */
const CHAIN_OVERHEAD_BYTES = 200;
/** Spare room that a chain takes as it grows, so that a hot page is not copied for every record. */
const GROWTH = 1 / 8;
const head = new ByteWriter();

/**
 * One page's redo records in one array, oldest first: each a uint48 LSN and a sized delta. The open
 * transaction's come last, and have no LSN yet.
 */
export class Chain {
  bytes = new Uint8Array();
  length = 0;
  committedBytes = 0;
  committedRecords = 0;
  /** The paper's recovery LSN: that of the oldest committed record. */
  firstLsn = 0;

  constructor(readonly id: PageId) {}

  get memoryBytes(): number {
    return CHAIN_OVERHEAD_BYTES + this.bytes.length;
  }

  get hasUncommitted(): boolean {
    return this.length > this.committedBytes;
  }

  /** Whether the chain starts with the page's allocation, so that the stored page is not needed. */
  get isSelfContained(): boolean {
    const reader = new ByteReader(this.bytes);
    reader.uint48();
    return startsFromZeros(reader.sized());
  }

  append(delta: Uint8Array): void {
    head.length = 0;
    head.uint48(0).varint(delta.length);
    const end = this.length + head.length + delta.length;
    if (end > this.bytes.length) this.resize(0, end + Math.floor(this.length * GROWTH));
    this.bytes.set(head.bytes(), this.length);
    this.bytes.set(delta, end - delta.length);
    this.length = end;
  }

  /** Applies the records up to `endBytes`, but for those that a page stored at `pageLsn` holds. */
  redo(page: Uint8Array, pageLsn: number, endBytes: number): void {
    for (const reader = new ByteReader(this.bytes); reader.offset < endBytes; ) {
      const isUncommitted = reader.offset >= this.committedBytes;
      const lsn = reader.uint48();
      const delta = reader.sized();
      if (isUncommitted || lsn >= pageLsn) applyDelta(page, delta);
    }
  }

  forEachUncommitted(visit: (delta: Uint8Array, offset: number) => void): void {
    const reader = new ByteReader(this.bytes);
    for (reader.offset = this.committedBytes; reader.offset < this.length; ) {
      const { offset } = reader;
      reader.uint48();
      visit(reader.sized(), offset);
    }
  }

  commit(lsn: number): void {
    if (this.committedRecords === 0) this.firstLsn = lsn;
    this.forEachUncommitted((_, offset) => {
      writeUint48(this.bytes, offset, lsn);
      this.committedRecords++;
    });
    this.committedBytes = this.length;
  }

  dropCommitted(): void {
    this.resize(this.committedBytes, this.length - this.committedBytes);
    this.committedBytes = 0;
    this.committedRecords = 0;
  }

  dropUncommitted(): void {
    this.length = this.committedBytes;
    this.resize(0, this.length);
  }

  private resize(start: number, capacityBytes: number): void {
    const kept = this.bytes.subarray(start, this.length);
    this.bytes = new Uint8Array(capacityBytes);
    this.bytes.set(kept);
    this.length = kept.length;
  }
}

/** The online log table. A page that has a chain but no frame is the paper's "absent but dirty". */
export class LogTable {
  usedBytes = 0;
  /** The chains that the open transaction has added to. */
  readonly touched = new Set<Chain>();
  private readonly chains = new Map<PageId, Chain>();

  get(id: PageId): Chain | undefined {
    return this.chains.get(id);
  }

  withCommitted(): Chain[] {
    return [...this.chains.values()].filter((chain) => chain.committedRecords > 0);
  }

  add(id: PageId, delta: Uint8Array): void {
    const chain = this.chains.get(id) ?? new Chain(id);
    this.change(chain, () => chain.append(delta));
    this.touched.add(chain);
  }

  commit(lsn: number): void {
    for (const chain of this.touched) chain.commit(lsn);
    this.touched.clear();
  }

  abort(): void {
    for (const chain of this.touched) this.change(chain, () => chain.dropUncommitted());
    this.touched.clear();
  }

  dropCommitted(chain: Chain): void {
    this.change(chain, () => chain.dropCommitted());
  }

  private change(chain: Chain, action: () => void): void {
    if (chain.length > 0) this.usedBytes -= chain.memoryBytes;
    else this.chains.set(chain.id, chain);
    action();
    if (chain.length > 0) this.usedBytes += chain.memoryBytes;
    else this.chains.delete(chain.id);
  }
}
