export { FloatgateLevel, type FloatgateLevelOptions } from './level.js';
