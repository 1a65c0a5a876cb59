export { type FastFtl, type FastFtlOptions, openFastFtl } from './fast-ftl.js';
