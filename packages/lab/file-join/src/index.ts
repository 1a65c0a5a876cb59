export { joinAlgorithms } from './algorithms.js';
export type { CellForm } from './cells.js';
export { type FileJoinOptions, type FileJoinReport, joinFiles } from './join-files.js';
export type { KeyColumn } from './keys.js';
export {
  openRecordRelation,
  type RecordRelation,
  type RecordRelationOptions,
} from './record-relation.js';
