import {
  compareBytes,
  type Extent,
  type ExtentSpace,
  type PageTransfer,
  type Purpose,
} from '@floatgate/core';
import { Block } from './block.js';
import { damagedRun, RunIndex } from './run-index.js';
import type { RunInfo } from './run-info.js';
import { Stretch } from './stretch.js';

/** A run that has been written. Read it through a `RunCache`; making one costs no I/O. */
export class Run {
  /** Set and cleared by the cache. */
  index: RunIndex | undefined;
  /** For the cache: whether the index has been used since eviction last passed it. */
  wasUsed = false;
  private stretch: Stretch;

  constructor(
    private readonly space: ExtentSpace,
    readonly info: RunInfo,
  ) {
    this.stretch = new Stretch(info.extents, space.pageBytes);
  }

  get byteSize(): number {
    return (this.info.dataPages + this.info.indexPages) * this.space.pageBytes;
  }

  /** From now on reads the same bytes from another place, as when its own is about to be patched. */
  readFrom(extents: readonly Extent[]): void {
    this.stretch = new Stretch(extents, this.space.pageBytes);
  }

  spans(key: Uint8Array): boolean {
    return compareBytes(this.info.minKey, key) <= 0 && compareBytes(key, this.info.maxKey) <= 0;
  }

  /** The requests that fill `data` from the run's page `fromPage` on. */
  transfers(fromPage: number, data: Uint8Array): PageTransfer[] {
    return this.stretch.transfers(fromPage, data);
  }

  readIndex(purpose: Purpose): RunIndex {
    const data = new Uint8Array(this.info.indexPages * this.space.pageBytes);
    this.space.read(this.transfers(this.info.dataPages, data), purpose);
    return new RunIndex(data, this.info);
  }

  /** Comparing with the index also catches an intact block that some earlier run left there. */
  verify(index: RunIndex, block: number, data: Uint8Array): void {
    if (Block.checksumOf(data) !== index.crcs[block]) throw damagedRun(`Block ${block}`, this.info);
  }
}
