import {
  type BlockDevice,
  isFilledWith,
  type Random,
  readUint32,
  type Transfer,
  writeUint32,
} from '@floatgate/core';
import { check, digest } from '../checks.js';
import { type CrashWorkload, UNSPECIFIED } from '../crash-model.js';

export interface BlockWorkloadOptions {
  /** How much of the device to use. Default: all of it, up to 1 MiB. */
  readonly spanBytes?: number;
}

/** Contents that name their own place, so that a read can tell them from any other unit's. */
export function stampedUnit(unit: number, unitBytes: number, random: Random): Uint8Array {
  const bytes = new Uint8Array(unitBytes).fill(random.between(1, 254));
  writeUint32(bytes, 0, unit);
  writeUint32(bytes, 4, random.uint32());
  return bytes;
}

/** Each step is a batch of writes of mixed sizes, now and then a trim, and a flush. */
export function blockDeviceWorkload(
  options: BlockWorkloadOptions = {},
): CrashWorkload<BlockDevice> {
  const unitCountOf = ({ traits }: BlockDevice): number =>
    Math.floor(
      Math.min(options.spanBytes ?? 2 ** 20, traits.capacityBytes) / traits.atomicWriteBytes,
    );
  return {
    atomicity: 'entry',
    plan(device, _state, random) {
      const unitBytes = device.traits.atomicWriteBytes;
      const unitCount = unitCountOf(device);
      const changes = new Map<string, string>();
      const writes: Transfer[] = [];
      const trimmed: number[] = [];
      for (let request = random.between(1, 4); request > 0; request--) {
        // Starting at 0 now and then gives hybrid FTLs the sequential runs that they treat apart.
        const first = random.chance(0.1) ? 0 : random.below(unitCount);
        const end = Math.min(unitCount, first + random.between(1, random.chance(0.15) ? 12 : 2));
        const isTrim = random.chance(0.08);
        for (let unit = first; unit < end && !changes.has(String(unit)); unit++) {
          const data = stampedUnit(unit, unitBytes, random);
          changes.set(String(unit), isTrim ? UNSPECIFIED : digest(data));
          if (isTrim) trimmed.push(unit);
          else writes.push({ offsetBytes: unit * unitBytes, data });
        }
      }
      const run = (): void => {
        device.write(writes);
        device.trim(
          trimmed.map((unit) => ({ offsetBytes: unit * unitBytes, lengthBytes: unitBytes })),
        );
        device.flush();
      };
      return { changes, run };
    },
    observe(device) {
      const unitBytes = device.traits.atomicWriteBytes;
      const data = new Uint8Array(unitCountOf(device) * unitBytes);
      device.read([{ offsetBytes: 0, data }]);
      const found = new Map<string, string>();
      for (let unit = 0; unit * unitBytes < data.length; unit++) {
        const bytes = data.subarray(unit * unitBytes, (unit + 1) * unitBytes);
        if (isFilledWith(bytes, 0)) continue;
        check(readUint32(bytes, 0) === unit, `unit ${unit} to hold something once written to it`);
        found.set(String(unit), digest(bytes));
      }
      return found;
    },
  };
}
