export { SectorMedium, type SectorMediumOptions } from './sector-medium.js';
