export { slottedPages } from './node-store.js';
