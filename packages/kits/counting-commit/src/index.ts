export { CommittedNodes, type CountingCounters, type CountingOptions } from './committed-nodes.js';
export { CountingStore } from './counting-store.js';
export type { NodeLayout, Rewrite, Scheme } from './layout.js';
export {
  CELL_HEADER_BYTES,
  type CellBudget,
  compareKeyAt,
  keyAt,
  maxCellBytesIn,
  PageNode,
  sizeOfCell,
  sizeOfCellAt,
  writeCell,
} from './page-node.js';
export {
  lastWriterOf,
  NO_TRANSACTION,
  newerSide,
  newPage,
  otherSide,
  PAGE_HEADER_BYTES,
  type Side,
  setStamp,
  takeSide,
  transactionOf,
} from './stamps.js';
export { CountingTransaction } from './transaction.js';
