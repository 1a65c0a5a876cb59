import { NO_BYTES, type RowCursor } from './cursor.js';
import type { RowKey } from './row-key.js';

/** Merges sorted cursors, through a binary heap of them. */
export class MergeCursor implements RowCursor {
  bytes: Uint8Array = NO_BYTES;
  start = 0;
  end = 0;
  private readonly heap: { readonly rows: RowCursor; prefix: number }[];
  private hasStarted = false;

  constructor(
    inputs: readonly RowCursor[],
    private readonly key: RowKey,
  ) {
    this.heap = inputs
      .filter((rows) => rows.next())
      .map((rows) => ({ rows, prefix: key.prefix(rows.bytes, rows.start) }));
    for (let parent = (this.heap.length >> 1) - 1; parent >= 0; parent--) this.sink(parent);
  }

  next(): boolean {
    if (this.hasStarted && this.heap.length > 0) this.advanceFirst();
    this.hasStarted = true;
    if (this.heap.length === 0) return false;
    const { rows } = this.heap[0];
    this.bytes = rows.bytes;
    this.start = rows.start;
    this.end = rows.end;
    return true;
  }

  private advanceFirst(): void {
    const { heap } = this;
    const { rows } = heap[0];
    if (rows.next()) {
      heap[0].prefix = this.key.prefix(rows.bytes, rows.start);
    } else {
      heap[0] = heap[heap.length - 1];
      heap.pop();
    }
    this.sink(0);
  }

  private sink(from: number): void {
    const { heap } = this;
    for (
      let parent = from, child = 2 * from + 1;
      child < heap.length;
      parent = child, child = 2 * child + 1
    ) {
      if (child + 1 < heap.length && this.isBefore(child + 1, child)) child++;
      if (!this.isBefore(child, parent)) return;
      const held = heap[parent];
      heap[parent] = heap[child];
      heap[child] = held;
    }
  }

  private isBefore(leftPlace: number, rightPlace: number): boolean {
    const { key } = this;
    const left = this.heap[leftPlace];
    const right = this.heap[rightPlace];
    if (left.prefix !== right.prefix || key.isPrefixWhole) return left.prefix < right.prefix;
    return (
      key.compare(left.rows.bytes, left.rows.start, key, right.rows.bytes, right.rows.start) < 0
    );
  }
}
