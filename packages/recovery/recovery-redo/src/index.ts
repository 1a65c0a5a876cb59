export type { RedoOptions } from './options.js';
export { openRedo, type Redo, type RedoCounters } from './redo.js';
