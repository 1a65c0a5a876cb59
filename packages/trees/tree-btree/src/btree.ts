import { type BTreeCounters, TreeReader, TreeWriter } from '@floatgate/btree-kit';
import {
  checkEdits,
  copyBytes,
  type Edit,
  FloatgateError,
  type IndexSnapshot,
  KIB,
  NO_PAGE,
  type NodeSnapshot,
  type NodeStore,
  type OrderedIndex,
} from '@floatgate/core';
import { type CellIndex, type LargeValueIndex, withLargeValues } from '@floatgate/large-values';

export interface BTreeOptions {
  /** A node that deletes leave emptier than this share joins a neighbour. 0 to 0.5; default 0.25. */
  readonly minFill?: number;
}

export interface BTree extends OrderedIndex {
  readonly counters: BTreeCounters;
  /** Fills an empty tree from entries whose keys ascend: in one transaction, into full nodes. */
  bulkLoad(entries: Iterable<readonly [key: Uint8Array, value: Uint8Array]>): void;
}

const BULK_BATCH_BYTES = 256 * KIB;

/** A B+-tree on any node store. It has snapshots if the store does. */
export function openBTree(nodes: NodeStore, { minFill = 0.25 }: BTreeOptions = {}): BTree {
  if (!(minFill >= 0 && minFill <= 0.5)) {
    throw new FloatgateError(
      'INVALID_ARGUMENT',
      `minFill must be from 0 to 0.5, but is ${minFill}.`,
    );
  }
  const cells = new CellTree(nodes, minFill);
  const index = withLargeValues(cells);
  const bulkLoad: BTree['bulkLoad'] = (entries) => {
    if (nodes.root !== NO_PAGE) {
      throw new FloatgateError(
        'INVALID_ARGUMENT',
        'A bulk load needs an empty tree. Use write instead.',
      );
    }
    cells.writeBatches(toBatches(entries, index));
  };
  return Object.assign(index, { bulkLoad }) as OrderedIndex as BTree;
}

function* toBatches(
  entries: Iterable<readonly [Uint8Array, Uint8Array]>,
  index: LargeValueIndex,
): Generator<Edit[]> {
  let batch: Edit[] = [];
  let batchBytes = 0;
  for (const [key, value] of entries) {
    const edit = { key: copyBytes(key), value: copyBytes(value) };
    if (batchBytes >= BULK_BATCH_BYTES) {
      checkEdits([batch[batch.length - 1], edit], index.limits);
      yield index.cellsForNew(batch);
      batch = [];
      batchBytes = 0;
    }
    batch.push(edit);
    batchBytes += key.length + value.length;
  }
  yield index.cellsForNew(batch);
}

class TreeSnapshot extends TreeReader<NodeSnapshot> implements IndexSnapshot {
  release(): void {
    this.nodes.release();
  }
}

class CellTree extends TreeReader<NodeStore> implements CellIndex {
  readonly maxCellBytes: number;
  readonly counters = { splits: 0, merges: 0 };
  readonly snapshot?: () => IndexSnapshot;

  constructor(
    nodes: NodeStore,
    private readonly minFill: number,
  ) {
    super(nodes);
    this.maxCellBytes = nodes.maxCellBytes;
    const pin = nodes.snapshot?.bind(nodes);
    if (pin) this.snapshot = () => new TreeSnapshot(pin());
  }

  write(edits: readonly Edit[]): void {
    this.writeBatches([edits]);
  }

  writeBatches(batches: Iterable<readonly Edit[]>): void {
    const transaction = this.nodes.begin();
    try {
      const writer = new TreeWriter(transaction, this.minFill, this.counters);
      for (const edits of batches) writer.write(edits);
      transaction.commit();
    } finally {
      transaction.abort();
    }
  }

  /** Between writes the tree holds nothing of its own. */
  close(): void {}
}
