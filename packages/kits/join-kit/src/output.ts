import type { RowBatch } from '@floatgate/core';
import { BatchBuilder, type RowSpan } from '@floatgate/rows';

/** Gathers joined rows. After each `add`, `yield* flush()` if it `isFull`. */
export class JoinOutput {
  private readonly batch: BatchBuilder;

  constructor(buffer: Uint8Array) {
    this.batch = new BatchBuilder(buffer);
  }

  get isFull(): boolean {
    return this.batch.isFull;
  }

  add(parent: RowSpan, child: RowSpan): void {
    this.batch.addPacked(parent.bytes, parent.start, parent.end);
    this.batch.addPacked(child.bytes, child.start, child.end);
    this.batch.endRow();
  }

  *flush(): Generator<RowBatch, void> {
    if (this.batch.count > 0) yield this.batch;
    this.batch.clear();
  }
}
