export type {
  Box,
  MovingObject,
  MovingObjectEdit,
  MovingObjectIndex,
  MovingObjectTally,
  Neighbour,
  Point,
} from '@floatgate/core';
export { checkMovingObject, positionAt } from './objects.js';
export type { Tightening, TprCounters, TprOptions } from './settings.js';
export { openTprTree, type TprTree } from './tpr-tree.js';
