export {
  type FileDevice,
  type FileDeviceCounters,
  type FileDeviceOptions,
  openFileDevice,
  openTemporaryFileDevice,
} from './file-device.js';
export type { FileSystem } from './file-system.js';
