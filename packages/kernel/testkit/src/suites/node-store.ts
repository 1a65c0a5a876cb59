import {
  cellKey,
  cellValue,
  type Edit,
  NO_PAGE,
  type NodeId,
  type NodeReader,
  type NodeStore,
  type NodeTransaction,
  type Piece,
  Random,
  readUint32,
  writeUint32,
} from '@floatgate/core';
import { check, checkBytes, checkEqual, checkThrows } from '../checks.js';
import { type DeclareTest, mount, type Subject } from '../subject.js';

function cellsOf(count: number, valueBytes: number): Edit[] {
  const random = new Random(count);
  return Array.from({ length: count }, (_, index) => ({
    key: Uint8Array.of(2 * index + 1),
    value: random.bytes(valueBytes),
  }));
}

/** Makes the pieces reachable, as a commit requires. */
function plant(transaction: NodeTransaction, pieces: readonly Piece[], level = 1): void {
  if (pieces.length === 1) {
    transaction.root = pieces[0].id;
    return;
  }
  const pointers = pieces.map(({ id, maxKey }) => {
    const value = new Uint8Array(4);
    writeUint32(value, 0, id);
    return { key: maxKey, value };
  });
  plant(transaction, transaction.apply(transaction.create(level), pointers), level + 1);
}

function leafCells(reader: NodeReader, id: NodeId): Edit[] {
  const node = reader.read(id);
  const cells = Array.from({ length: node.count }, (_, index) => ({
    key: cellKey(node, index).slice(),
    value: cellValue(node, index).slice(),
  }));
  if (node.level === 0) return cells;
  return cells.flatMap(({ value }) => leafCells(reader, readUint32(value, 0)));
}

function checkCells(reader: NodeReader, expected: readonly Edit[], when: string): void {
  const found = leafCells(reader, reader.root);
  checkEqual(found.length, expected.length, `the number of cells ${when}`);
  expected.forEach(({ key, value }, index) => {
    checkBytes(found[index].key, key, `key ${index} ${when}`);
    checkBytes(found[index].value ?? undefined, value ?? undefined, `value ${index} ${when}`);
  });
}

function commitCells(store: NodeStore, cells: readonly Edit[]): void {
  const transaction = store.begin();
  plant(transaction, transaction.apply(transaction.create(0), cells));
  transaction.commit();
}

/** The `NodeStore` contract, call by call. For volume, run the index suite on a tree above it. */
export function testNodeStore(test: DeclareTest, subject: Subject<NodeStore>): void {
  test('a node keeps its cells in order, and finds keys and the gaps between them', () => {
    const mounted = mount(subject);
    checkEqual(mounted.part.root, NO_PAGE, 'the root of a new store');
    const cells = cellsOf(3, 8);
    commitCells(mounted.part, cells);
    const { part: store } = mounted.reopen();
    checkCells(store, cells, 'after reopening');
    const [node] = store.readMany([store.root]);
    const results = [0, 1, 2, 5, 6].map((byte) => node.search(Uint8Array.of(byte)));
    checkEqual(results.join(), [~0, 0, ~1, 2, ~3].join(), 'the results of search');
    check(node.fill > 0 && node.fill < 1, 'a fill between 0 and 1');
  });

  test('one apply splits a node as often as its largest cells need', () => {
    const mounted = mount(subject);
    const cells = cellsOf(14, mounted.part.maxCellBytes - 1);
    const transaction = mounted.part.begin();
    const pieces = transaction.apply(transaction.create(0), cells);
    for (const { id, maxKey } of pieces) {
      const node = transaction.read(id);
      checkBytes(maxKey, cellKey(node, node.count - 1), `the greatest key of piece ${id}`);
    }
    plant(transaction, pieces);
    transaction.commit();
    checkCells(mounted.reopen().part, cells, 'after reopening');
  });

  test('an abort undoes edits, splits and a change of root', () => {
    const mounted = mount(subject);
    const cells = cellsOf(3, 8);
    commitCells(mounted.part, cells);
    const transaction = mounted.part.begin();
    const larger = cellsOf(9, mounted.part.maxCellBytes - 1);
    plant(transaction, transaction.apply(transaction.root, larger));
    checkCells(transaction, larger, 'within the transaction');
    transaction.abort();
    checkThrows(() => transaction.commit(), 'CLOSED', 'a commit after the abort');
    checkCells(mounted.part, cells, 'after the abort');
    checkCells(mounted.reopen().part, cells, 'after reopening');
  });

  test('a node that loses its last cell leaves no piece', () => {
    const mounted = mount(subject);
    const cells = cellsOf(3, 8);
    commitCells(mounted.part, cells);
    const transaction = mounted.part.begin();
    const deletes = cells.map(({ key }) => ({ key, value: null }));
    checkEqual(transaction.apply(transaction.root, deletes).length, 0, 'the number of pieces');
    transaction.root = NO_PAGE;
    transaction.commit();
    checkEqual(mounted.reopen().part.root, NO_PAGE, 'the root after reopening');
  });
}
