export { createParaHashJoin, type ParaHashCounters, type ParaHashOptions } from './parahash.js';
