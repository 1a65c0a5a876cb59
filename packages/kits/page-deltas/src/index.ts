export { applyDelta, cutDelta, MIN_CUT_BYTES, startsFromZeros } from './delta.js';
export { encodeDelta } from './encode.js';
