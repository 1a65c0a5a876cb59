import { type Cursor, compareBytes, type KeyRange } from '@floatgate/core';
import { compareAt, keyAt, NO_BYTES, nextCell, seek, valueAt } from './cells.js';
import { cellsOf, OPEN_FENCE } from './leaf.js';
import type { Tree } from './mount.js';

/** Walks a range one SLB at a time, reading each in one request. */
export class SlbCursor implements Cursor {
  private readonly from: Uint8Array;
  private readonly to: Uint8Array;
  private readonly isReverse: boolean;
  private readonly leaves: Iterator<Uint8Array>;
  private cells = NO_BYTES;
  /** The leaf's cells that are still to come, with the next one last. */
  private readonly offsets: number[] = [];
  private at = 0;

  constructor(
    private readonly tree: Tree,
    { from = NO_BYTES, to = OPEN_FENCE, reverse = false }: KeyRange,
  ) {
    this.from = from;
    this.to = to;
    this.isReverse = reverse;
    if (compareBytes(from, to) >= 0) this.leaves = [].values();
    else this.leaves = reverse ? this.leftward() : this.rightward();
  }

  get key(): Uint8Array {
    return keyAt(this.cells, this.at);
  }

  get value(): Uint8Array {
    return valueAt(this.cells, this.at);
  }

  next(): boolean {
    while (this.offsets.length === 0) {
      const leaf = this.leaves.next();
      if (leaf.done) return false;
      this.enter(cellsOf(leaf.value));
    }
    this.at = this.offsets.pop() as number;
    return true;
  }

  private enter(cells: Uint8Array): void {
    this.cells = cells;
    let at = seek(cells, this.from);
    for (; at < cells.length && compareAt(cells, at, this.to) < 0; at = nextCell(cells, at)) {
      this.offsets.push(at);
    }
    if (!this.isReverse) this.offsets.reverse();
  }

  /** The upper nodes give the two ends, and links lead from the one to the other. */
  private *rightward(): Generator<Uint8Array> {
    const { upper, slbs } = this.tree;
    const lastId = upper.route(this.to, true).id;
    for (let slb = slbs.get(upper.route(this.from).id); ; slb = slbs.get(slb.next)) {
      yield* slbs.leavesIn(slb, this.from, this.to, 'data');
      if (slb.id === lastId) return;
    }
  }

  /** Links only lead right, so each step left asks the upper nodes. */
  private *leftward(): Generator<Uint8Array> {
    const { upper, slbs } = this.tree;
    for (let end = this.to; compareBytes(end, this.from) > 0; ) {
      const { id, low } = upper.route(end, true);
      yield* slbs.leavesIn(slbs.get(id), this.from, this.to, 'data').reverse();
      end = low;
    }
  }
}
