export { HEADER_LINE_BYTES, openHeader, persistWord } from './header.js';
