import { ByteWriter } from '@floatgate/core';
import { Entry, partitionPoint } from '@floatgate/sorted-runs';
import { fenceTo } from './page.js';
import type { FenceSink } from './run-writer.js';

/** The head's fences, in memory: one for each page of the first run. */
export class HeadFences implements FenceSink {
  private readonly arena = new ByteWriter();
  private readonly offsets: number[] = [];

  static decode(bytes: Uint8Array): HeadFences {
    const fences = new HeadFences();
    fences.arena.raw(bytes);
    for (const fence = new Entry(); fence.end < bytes.length; ) {
      fences.offsets.push(fence.moveTo(bytes, fence.end).start);
    }
    return fences;
  }

  get bytes(): Uint8Array {
    return this.arena.bytes();
  }

  addFence(key: Uint8Array, page: number): void {
    this.offsets.push(this.arena.length);
    this.arena.raw(fenceTo(key, page).bytes);
  }

  /** The page of the first run that covers `key`. */
  pageFor(key: Uint8Array, scratch: Entry): number {
    const { bytes, offsets } = this;
    const isPassed = (at: number): boolean =>
      scratch.moveTo(bytes, offsets[at]).compareKey(key) <= 0;
    return partitionPoint(offsets.length, isPassed) - 1;
  }

  copyTo(sink: FenceSink): void {
    const { bytes } = this;
    const fence = new Entry();
    for (const [page, offset] of this.offsets.entries()) {
      sink.addFence(fence.moveTo(bytes, offset).key, page);
    }
  }
}
