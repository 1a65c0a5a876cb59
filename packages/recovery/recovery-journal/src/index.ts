export { type Journal, type JournalCounters, type JournalOptions, openJournal } from './journal.js';
