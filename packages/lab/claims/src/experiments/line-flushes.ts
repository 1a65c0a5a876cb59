import {
  compareBytes,
  type Edit,
  MIB,
  type NodeStore,
  type PersistentMemory,
  Random,
} from '@floatgate/core';
import { createPersistentMemory } from '@floatgate/device-pmem';
import { openBTree } from '@floatgate/tree-btree';

export interface InsertRun {
  readonly inserts: number;
  /** With the four bytes of lengths that each scheme stores before a record. */
  readonly recordBytes: number;
  readonly insertsPerTransaction: number;
}

/** Line flushes for each transaction. */
export interface LineFlushes {
  readonly total: number;
  readonly forLog: number;
  readonly forCopies: number;
}

const KEY_BYTES = 8;
const LENGTHS_BYTES = 4;

/** Inserts random keys into an empty B+-tree in persistent memory. */
export function measureLineFlushes(
  open: (memory: PersistentMemory) => NodeStore,
  run: InsertRun,
): LineFlushes {
  const memory = createPersistentMemory({ capacityBytes: 64 * MIB });
  const tree = openBTree(open(memory));
  const random = new Random(1);
  const insert = (): Edit => ({
    key: random.bytes(KEY_BYTES),
    value: random.bytes(run.recordBytes - KEY_BYTES - LENGTHS_BYTES),
  });
  const transactions = Math.ceil(run.inserts / run.insertsPerTransaction);
  const before = memory.io.snapshot();
  for (let done = 0; done < transactions; done++) {
    const edits = Array.from({ length: run.insertsPerTransaction }, insert);
    tree.write(edits.sort((left, right) => compareBytes(left.key, right.key)));
  }
  const { bytesWritten, bytesWrittenFor } = memory.io.since(before);
  const linesOf = (bytes: number): number => bytes / memory.lineBytes / transactions;
  return {
    total: linesOf(bytesWritten),
    forLog: linesOf(bytesWrittenFor.log),
    forCopies: linesOf(bytesWrittenFor.gc),
  };
}
