export { openXFtl, type XFtl, type XFtlOptions } from './x-ftl.js';
