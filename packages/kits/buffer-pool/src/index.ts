export { BufferPool, type BufferPoolOptions } from './buffer-pool.js';
export { clockPolicy, type EvictionPolicy, lruPolicy } from './policies.js';
