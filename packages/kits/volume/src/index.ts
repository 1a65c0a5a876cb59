export type { VolumeCounters } from './medium.js';
export type { OtherReaders, VolumeOptions } from './options.js';
export { type DeviceVolume, openVolume, type VolumeUsage } from './volume.js';
