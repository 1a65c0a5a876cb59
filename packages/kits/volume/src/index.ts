export type { VolumeCounters } from './medium.js';
export { type DeviceVolume, openVolume, type VolumeOptions, type VolumeUsage } from './volume.js';
