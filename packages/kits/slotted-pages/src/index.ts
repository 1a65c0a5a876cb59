export { maxCellBytesOf, SlottedReader, SlottedTransaction, slottedPages } from './node-store.js';
