export {
  type DeviceStore,
  type DeviceStoreCounters,
  type DeviceStoreOptions,
  openDeviceStore,
} from './device-store.js';
