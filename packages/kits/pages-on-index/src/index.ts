export {
  openPagesOnIndex,
  type PagesOnIndex,
  type PagesOnIndexCounters,
  type PagesOnIndexOptions,
} from './pages-on-index.js';
