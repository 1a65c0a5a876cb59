export { type AnljCounters, type AnljOptions, createAnlj } from './anlj.js';
