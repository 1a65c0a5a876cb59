// A tree inside another structure. Its owner keeps the root's id and runs the transactions, so any
// number of trees and plain pages can change in one commit.
import {
  checkEdits,
  type Edit,
  type IndexReader,
  NO_PAGE,
  type PageId,
  type PageReader,
  type PageTransaction,
} from '@floatgate/core';
import { maxCellBytesOf, SlottedReader, SlottedTransaction } from '@floatgate/slotted-pages';
import { TreeReader } from './reader.js';
import { childAt } from './routing.js';
import { TreeWriter } from './writer.js';

const MIN_FILL = 0.25;

/** The tree at `root`, which is `NO_PAGE` if it is empty. Valid until that tree is next written. */
export function readTree(pages: PageReader, root: PageId): IndexReader {
  return new TreeReader(
    new SlottedReader({
      root,
      read: (id) => pages.read(id),
      readMany: (ids) => pages.readMany(ids),
    }),
  );
}

/**
 * Applies edits, whose keys strictly ascend, to the tree at `root`, and returns its new root. A key
 * and its value together may take `maxCellBytesOf(pageBytes)`; there are no overflow values.
 */
export function writeTree(
  transaction: PageTransaction,
  pageBytes: number,
  root: PageId,
  edits: readonly Edit[],
): PageId {
  const maxCellBytes = maxCellBytesOf(pageBytes);
  checkEdits(edits, { maxKeyBytes: maxCellBytes - 4, maxValueBytes: maxCellBytes });
  const rerooted: PageTransaction = {
    root,
    read: (id) => transaction.read(id),
    readMany: (ids) => transaction.readMany(ids),
    allocate: () => transaction.allocate(),
    edit: (id) => transaction.edit(id),
    free: (id) => transaction.free(id),
    commit: () => transaction.commit(),
    abort: () => transaction.abort(),
  };
  const nodes = new SlottedTransaction(rerooted, maxCellBytes);
  new TreeWriter(nodes, MIN_FILL, { splits: 0, merges: 0 }).write(edits);
  return rerooted.root;
}

/** Every page of the tree at `root`, to free it whole. It reads only one of the leaves. */
export function treePages(pages: PageReader, root: PageId): PageId[] {
  if (root === NO_PAGE) return [];
  const nodes = new SlottedReader(pages);
  const levels = [[root]];
  for (let ids = levels[0]; nodes.read(ids[0]).level > 0; levels.push(ids)) {
    ids = nodes
      .readMany(ids)
      .flatMap((node) => Array.from({ length: node.count }, (_, slot) => childAt(node, slot)));
  }
  return levels.flat();
}
