import { isFilledWith, KIB, type PersistentMemory } from '@floatgate/core';
import { digest } from '../checks.js';
import type { CrashWorkload } from '../crash-model.js';

const unitCountOf = (memory: PersistentMemory): number =>
  Math.min(memory.capacityBytes, 16 * KIB) / memory.atomicStoreBytes;

/** Each step is a few atomic stores, their flushes and a fence. */
export function persistentMemoryWorkload(): CrashWorkload<PersistentMemory> {
  return {
    atomicity: 'entry',
    plan(memory, _state, random) {
      const unitBytes = memory.atomicStoreBytes;
      const stores = new Map<number, Uint8Array>();
      for (let count = random.between(1, 4); count > 0; count--) {
        stores.set(random.below(unitCountOf(memory)), random.bytes(unitBytes));
      }
      const run = (): void => {
        for (const [unit, bytes] of stores) memory.storeAtomic(unit * unitBytes, bytes);
        for (const unit of stores.keys()) memory.flushLines(unit * unitBytes, unitBytes);
        memory.fence();
      };
      return {
        changes: new Map([...stores].map(([unit, bytes]) => [String(unit), digest(bytes)])),
        run,
      };
    },
    observe(memory) {
      const found = new Map<string, string>();
      for (let unit = 0; unit < unitCountOf(memory); unit++) {
        const bytes = memory.view(unit * memory.atomicStoreBytes, memory.atomicStoreBytes);
        if (!isFilledWith(bytes, 0)) found.set(String(unit), digest(bytes));
      }
      return found;
    },
  };
}
