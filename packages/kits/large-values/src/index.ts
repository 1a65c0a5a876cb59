export { type CellIndex, type LargeValueIndex, withLargeValues } from './large-values.js';
