export type { ZonesOptions } from './layout.js';
export { shareFlash } from './share.js';
export { openZones, type Zones, type ZonesCounters } from './zones.js';
