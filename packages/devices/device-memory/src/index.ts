export {
  createMemoryDevice,
  type MemoryDevice,
  type MemoryDeviceOptions,
} from './memory-device.js';
