import { type Edit, KIB, MIB, mix32, Random } from '@floatgate/core';
import { assembleParts } from '@floatgate/lab';
import { asBatch, type TableWorkload } from './transactional-flash.js';

const LOAD_BATCH_ROWS = 500;
const TREE = { memtableBytes: 256 * KIB, tableBytes: 256 * KIB };

/**
 * 20,000 nodes with five links each, stored next to their node. A transaction makes 20 changes.
 * Skewed, a node's chance falls as one over its rank, and the popular nodes are scattered.
 */
export function socialGraph(isSkewed: boolean): TableWorkload {
  const nodeCount = 20_000;
  const random = new Random(1);
  const link = (node: number, number: number): Edit => ({
    key: Uint8Array.of(node >> 8, node, number),
    value: random.bytes(80),
  });
  const pickNode = (): number =>
    isSkewed
      ? mix32(Math.floor(nodeCount ** (random.below(2 ** 20) / 2 ** 20))) % nodeCount
      : random.below(nodeCount);
  const change = (): Edit => {
    const edit = link(pickNode(), random.below(8));
    return random.chance(0.15) ? { key: edit.key, value: null } : edit;
  };
  return {
    *load() {
      for (let row = 0; row < 5 * nodeCount; row++) yield link(Math.floor(row / 5), row % 5);
    },
    transaction: () => Array.from({ length: 20 }, change),
  };
}

/** All that the tree writes to MV-FTL during 4,000 transactions: log, tables and manifests. */
export function bytesWrittenBy(tree: 'lsm' | 'lsm-patch', workload: TableWorkload): number {
  const rig = assembleParts(`${tree}/ftl-mv/nand-mlc`, {
    top: 'OrderedIndex',
    memoryBytes: 4 * MIB,
    partOptions: { [tree]: TREE },
  });
  const rows = [...workload.load()];
  while (rows.length > 0) rig.top.write(rows.splice(0, LOAD_BATCH_ROWS));
  const before = rig.costs().host;
  for (let done = 0; done < 4000; done++) rig.top.write(asBatch(workload.transaction()));
  return rig.costs().host.since(before).bytesWritten;
}

export function percentSavedByPatching(workload: () => TableWorkload): number {
  return 100 * (1 - bytesWrittenBy('lsm-patch', workload()) / bytesWrittenBy('lsm', workload()));
}
