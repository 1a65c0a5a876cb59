export { type PageImage, readTrailer, sealFrame, TRAILER_BYTES } from './frame.js';
export { BATCH_FRAMES, FrameFile } from './frame-file.js';
export { type LogTail, PageLog, type PageLogOptions, type ScannedFrame } from './page-log.js';
