export { costBenefit, type GcPolicy, greedy } from '@floatgate/ftl-kit';
export { openPageFtl, type PageFtl, type PageFtlOptions } from './page-ftl.js';
