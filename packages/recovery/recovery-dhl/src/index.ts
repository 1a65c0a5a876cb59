export { type Dhl, type DhlCounters, type DhlOptions, openDhl, readDhlPage } from './dhl.js';
