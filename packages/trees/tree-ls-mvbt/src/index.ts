export { readLsMvbtPage, type VersionedCell } from './lifespan-page.js';
export { type LsMvbt, type LsMvbtCounters, type LsMvbtOptions, openLsMvbt } from './ls-mvbt.js';
