export { type Ipl, type IplCounters, type IplOptions, openIpl } from './ipl.js';
