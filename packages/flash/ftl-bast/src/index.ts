export { type BastFtl, type BastFtlOptions, openBastFtl } from './bast-ftl.js';
