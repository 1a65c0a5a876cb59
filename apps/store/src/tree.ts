import { randomInt } from 'node:crypto';
import {
  type BlockDevice,
  FloatgateError,
  isFloatgateError,
  KIB,
  MIB,
  requireInteger,
} from '@floatgate/core';
import { type LsmTree, openLsmTree } from '@floatgate/tree-lsm';
import { type DeviceVolume, openVolume, type VolumeOptions } from '@floatgate/volume';

export const DEFAULT_MEMORY_BYTES: number = 64 * MIB;

export interface Stack {
  readonly volume: DeviceVolume;
  readonly tree: LsmTree;
}

export function checkMemory(memoryBytes: number = DEFAULT_MEMORY_BYTES): number {
  return requireInteger('memoryBytes', memoryBytes, 64 * KIB);
}

/** The whole design: a size-tiered LSM-tree on a volume. */
export function openStack(
  device: BlockDevice,
  memoryBytes: number,
  options: VolumeOptions = {},
): Stack {
  const volume = openVolume(device, {
    seed: randomInt(2 ** 32),
    mirrorCheckpoints: true,
    ...options,
  });
  return { volume, tree: openLsmTree(volume, { memoryBytes, compaction: 'tiered' }) };
}

/** A store gets its name only once it is formatted, so a blank file has lost what it held. */
export function openExistingStack(
  path: string,
  device: BlockDevice,
  memoryBytes: number,
  options?: VolumeOptions,
): Stack {
  try {
    const stack = openStack(device, memoryBytes, options);
    if (!stack.volume.isBlank) return stack;
  } catch (cause) {
    if (isFloatgateError(cause, 'FOREIGN_FORMAT')) {
      throw new FloatgateError(
        cause.code,
        `${path} is not a Floatgate store, and was left as it is. Check the path.`,
        { cause },
      );
    }
    throw isFloatgateError(cause)
      ? new FloatgateError(cause.code, `Cannot open ${path}. ${cause.message}`, { cause })
      : cause;
  }
  throw new FloatgateError(
    'CORRUPT',
    `${path} is empty, which a store never is. If it held data, restore a backup. To start a new store there, delete the file first.`,
  );
}
