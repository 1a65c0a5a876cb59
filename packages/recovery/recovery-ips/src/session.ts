import { FloatgateError, type NodeId, type NodeStore, type NodeTransaction } from '@floatgate/core';
import type { SnapshotTransaction } from './concurrent-transaction.js';

/**
 * Shows one scheduled transaction as a whole `NodeStore`, so that an unchanged tree runs inside it.
 * What the tree takes for a commit only ends a statement.
 */
export function sessionOf(
  transaction: SnapshotTransaction,
  maxCellBytes: number,
  isReadOnly: boolean,
): NodeStore {
  return {
    maxCellBytes,
    get root(): NodeId {
      return transaction.root;
    },
    read: (id) => transaction.read(id),
    readMany: (ids) => transaction.readMany(ids),
    begin(): NodeTransaction {
      if (!isReadOnly) return statementOf(transaction);
      throw new FloatgateError('READ_ONLY', 'This job cannot write, since it has isReadOnly set.');
    },
    close(): void {},
  };
}

/** Pages keep no version for half a transaction, so aborting a statement aborts all of it. */
function statementOf(transaction: SnapshotTransaction): NodeTransaction {
  let isDone = false;
  return {
    get root(): NodeId {
      return transaction.root;
    },
    set root(id: NodeId) {
      transaction.root = id;
    },
    read: (id) => transaction.read(id),
    readMany: (ids) => transaction.readMany(ids),
    create: (level) => transaction.create(level),
    apply: (id, edits) => transaction.apply(id, edits),
    free: (id) => transaction.free(id),
    commit(): void {
      isDone = true;
    },
    abort(): void {
      if (!isDone) transaction.abort();
    },
  };
}
