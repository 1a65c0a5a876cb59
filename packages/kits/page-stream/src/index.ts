export { PageStream, type StreamOptions, type StreamOwner } from './page-stream.js';
export { STAMP_BYTES } from './stamp.js';
