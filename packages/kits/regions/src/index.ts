export { openRegions, type Region, type RegionLayout } from './regions.js';
export { SUPERBLOCK_BYTES, Superblock } from './superblock.js';
