import { FloatgateError } from '@floatgate/core';
import { JoinTable, type KeyedCursor } from '@floatgate/join-kit';
import type { RowKey } from '@floatgate/rows';
import { indexUnique } from './unique-keys.js';

/** The parent, read round and round, one inner buffer at each step. */
export class ParentCycle {
  readonly block: JoinTable;
  /** That of the block in memory, from 0, and never reset. */
  step = -1;
  /** Infinite until the first pass has its last block. */
  stepsPerPass: number = Number.POSITIVE_INFINITY;
  /** Whether `rows` stands on a row that the last block had no room for. */
  private hasRow = false;

  constructor(
    private readonly rows: KeyedCursor,
    private readonly key: RowKey,
    memory: Uint8Array,
  ) {
    this.block = new JoinTable(memory, key);
  }

  get isAtEndOfPass(): boolean {
    return !this.hasRow;
  }

  advance(): void {
    const { block, rows } = this;
    this.step++;
    if (this.stepsPerPass === 1) return;
    if (!this.hasRow) {
      rows.rewind();
      this.hasRow = rows.next();
    }
    block.clear();
    while (this.hasRow && block.add(rows)) this.hasRow = rows.next();
    if (this.step >= this.stepsPerPass) {
      block.index();
      this.checkSameBlocks();
      return;
    }
    indexUnique(block, this.key);
    if (!this.hasRow) this.stepsPerPass = this.step + 1;
  }

  /** A child is evicted after a pass's worth of steps, which must therefore cover every parent. */
  private checkSameBlocks(): void {
    if (this.isAtEndOfPass === ((this.step + 1) % this.stepsPerPass === 0)) return;
    throw new FloatgateError(
      'CONFLICT',
      'The parent changed between two passes. Join a snapshot of it.',
    );
  }
}
