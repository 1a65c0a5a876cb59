export type { CommitProtocolName } from './commit-protocols.js';
export {
  openTipl,
  type SnapshotOptions,
  type Tipl,
  type TiplCounters,
  type TiplOptions,
} from './tipl.js';
