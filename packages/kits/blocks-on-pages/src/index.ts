export {
  type BlocksOnPages,
  type BlocksOnPagesCounters,
  type BlocksOnPagesOptions,
  openBlocksOnPages,
} from './blocks-on-pages.js';
