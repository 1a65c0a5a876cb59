export type {
  Access,
  ModePolicy,
  NodePlacement,
  TranslationCounters,
  TranslationOptions,
  TranslationScheme,
} from './settings.js';
export { TranslatedStore } from './store.js';
export type { Mode, NodeEntry } from './table.js';
