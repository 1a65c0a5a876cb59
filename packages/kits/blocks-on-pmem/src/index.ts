export { type BlocksOnPmemOptions, openBlocksOnPmem } from './blocks-on-pmem.js';
