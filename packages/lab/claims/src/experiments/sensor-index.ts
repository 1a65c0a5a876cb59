import {
  type NodeId,
  type NodeStore,
  type NodeTransaction,
  type NodeView,
  Random,
} from '@floatgate/core';
import { assembleParts, type Costs } from '@floatgate/lab';
import { openBTree } from '@floatgate/tree-btree';
import type { FlashDbOptions } from '@floatgate/tree-flashdb';

export const READINGS = 30_000;
const SENSORS = 35;
const INSERTS_A_COMMIT = 1000;

/** Two pages: the log buffer and the page being written. Nothing is left for a cache. */
const UNCACHED: FlashDbOptions = { pageBytes: 512, memoryBytes: 1024, objective: 'energy' };

/** Temperatures that drift, in hundredths of a degree, each followed by its sequence number. */
function* readings(): Generator<Uint8Array> {
  const random = new Random(1);
  const temperatures = Array.from({ length: SENSORS }, () => random.between(1800, 2600));
  for (let sequence = 0; sequence < READINGS; sequence++) {
    temperatures[sequence % SENSORS] += random.between(-5, 5);
    const key = new DataView(new ArrayBuffer(8));
    key.setUint32(0, temperatures[sequence % SENSORS]);
    key.setUint32(4, sequence);
    yield new Uint8Array(key.buffer);
  }
}

/**
 * One transaction, shown to a tree as many, so that single inserts share a commit. Like the
 * paper's, an insert keeps the nodes of its path in hand, and fetches each of them once.
 */
function asManyTransactions(store: NodeStore, shared: NodeTransaction): NodeStore {
  const inHand = new Map<NodeId, NodeView>();
  const read = (id: NodeId): NodeView => {
    const node = inHand.get(id) ?? shared.read(id);
    inHand.set(id, node);
    return node;
  };
  const transaction: NodeTransaction = {
    get root() {
      return shared.root;
    },
    set root(id) {
      shared.root = id;
    },
    read,
    readMany: (ids) => ids.map(read),
    create: (level) => shared.create(level),
    apply(id, edits) {
      inHand.delete(id);
      return shared.apply(id, edits);
    },
    free: (id) => shared.free(id),
    commit: () => inHand.clear(),
    abort: () => inHand.clear(),
  };
  const { maxCellBytes } = store;
  return Object.create(transaction, {
    maxCellBytes: { value: maxCellBytes },
    begin: { value: () => transaction },
  });
}

/** What it costs to index the readings one by one, in entries of 16 bytes. */
export function indexReadings(nand: string, options: FlashDbOptions): Costs {
  const rig = assembleParts(`flashdb/ftl-page/${nand}`, {
    top: 'NodeStore',
    partOptions: { flashdb: { ...UNCACHED, ...options } },
  });
  const keys = [...readings()];
  const value = new Uint8Array(4);
  while (keys.length > 0) {
    const shared = rig.top.begin();
    const tree = openBTree(asManyTransactions(rig.top, shared));
    for (const key of keys.splice(0, INSERTS_A_COMMIT)) tree.write([{ key, value }]);
    shared.commit();
  }
  return rig.costs();
}
