export { HEADER_PAGE, pagesInUse, ROOT_AT } from './allocator.js';
export type { PageBackend, PageChange } from './backend.js';
export { type PageCacheOptions, PageTransactions } from './page-transactions.js';
export { refusalAfter } from './refusal.js';
export { BufferedTransaction, type TransactionCache, type TransactionHost } from './transaction.js';
