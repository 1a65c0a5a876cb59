export { openPmemOnBlocks, type PmemOnBlocksOptions } from './pmem-on-blocks.js';
