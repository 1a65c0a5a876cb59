export {
  createPersistentMemory,
  type PersistentMemoryOptions,
  type SimulatedPersistentMemory,
} from './persistent-memory.js';
