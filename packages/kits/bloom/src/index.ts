export { BloomFilter } from './bloom-filter.js';
export { hashKey } from './hash.js';
