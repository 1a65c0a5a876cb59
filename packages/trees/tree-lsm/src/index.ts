export type { LsmCounters } from './counters.js';
export { type LevelSummary, type LsmShape, type LsmTree, openLsmTree } from './lsm-tree.js';
export { openPatchingLsmTree, type PatchingLsmOptions } from './patch/patching-tree.js';
export type { LsmOptions } from './settings.js';
export type { Damage, LsmSurvey } from './survey.js';
