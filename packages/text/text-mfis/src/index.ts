export type { TextChange, TextDocument, TextHit, TextSearchOptions } from '@floatgate/core';
export { type Analyser, englishAnalyser, plainAnalyser } from './analyser.js';
export type { MfisCounters } from './counters.js';
export { type Mfis, type MfisStats, openMfis } from './mfis.js';
export type { PostingFormat } from './postings.js';
export type { MfisOptions } from './settings.js';
export type { MaintenancePolicy } from './stored/stored-lists.js';
