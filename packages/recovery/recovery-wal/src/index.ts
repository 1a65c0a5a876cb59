export { openWal, type Wal, type WalCounters, type WalOptions } from './wal.js';
