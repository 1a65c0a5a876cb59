export { type BlockFtl, type BlockFtlOptions, openBlockFtl } from './block-ftl.js';
