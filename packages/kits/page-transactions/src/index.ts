export type { PageBackend, PageChange } from './backend.js';
export { type PageCacheOptions, PageTransactions } from './page-transactions.js';
