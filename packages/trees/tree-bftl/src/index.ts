export { type Bftl, type BftlOptions, openBftl } from './bftl.js';
