export type { ScriptOptions, StatementResult } from './connection.js';
export {
  type JournalMode,
  journalModesOf,
  loadSqlite,
  type Sqlite,
  type SqliteDatabase,
  type SqliteOptions,
} from './database.js';
export type { SqliteCounters } from './device-files.js';
export type { SqlValue } from './values.js';
