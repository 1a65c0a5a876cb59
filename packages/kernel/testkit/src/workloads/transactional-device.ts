import type { Random, TransactionalDevice, Transfer } from '@floatgate/core';
import { digest } from '../checks.js';
import { type CrashWorkload, type Step, UNSPECIFIED } from '../crash-model.js';
import { type BlockWorkloadOptions, blockDeviceWorkload, stampedUnit } from './block-device.js';

const MOST_WRITES = 6;

function runTransaction(device: TransactionalDevice, writes: Transfer[], commits: boolean): void {
  const transaction = device.begin();
  for (const write of writes) transaction.write([write]);
  if (commits) transaction.commit();
  else transaction.abort();
}

/** One ordinary write or trim, which has to keep its place in the order of commits. */
function ordinaryStep(device: TransactionalDevice, write: Transfer, isTrim: boolean): Step {
  const { offsetBytes, data } = write;
  return {
    changes: new Map([[String(offsetBytes / data.length), isTrim ? UNSPECIFIED : digest(data)]]),
    run(): void {
      if (isTrim) device.trim([{ offsetBytes, lengthBytes: data.length }]);
      else device.write([write]);
      device.flush();
    },
  };
}

/**
 * Most steps are a transaction, which may write a page twice, abort, or run twice under a snapshot
 * so that old versions are collected. The rest are ordinary writes and trims.
 */
export function transactionalDeviceWorkload(
  options: BlockWorkloadOptions = {},
): CrashWorkload<TransactionalDevice> {
  const { spanBytes = 2 ** 20 } = options;
  const pickWrite = ({ traits }: TransactionalDevice, random: Random): Transfer => {
    const unitBytes = traits.atomicWriteBytes;
    const unitCount = Math.floor(Math.min(spanBytes, traits.capacityBytes) / unitBytes);
    const unit = random.below(random.chance(0.3) ? Math.min(4, unitCount) : unitCount);
    return { offsetBytes: unit * unitBytes, data: stampedUnit(unit, unitBytes, random) };
  };
  return {
    atomicity: 'step',
    plan(device, _state, random) {
      if (random.chance(0.2)) {
        return ordinaryStep(device, pickWrite(device, random), random.chance(0.2));
      }
      const writes = Array.from({ length: random.between(1, MOST_WRITES) }, () =>
        pickWrite(device, random),
      );
      const commits = random.chance(0.85);
      const isWatched = random.chance(0.2);
      const run = (): void => {
        const snapshot = isWatched ? device.snapshot?.() : undefined;
        runTransaction(device, writes, commits);
        if (snapshot) runTransaction(device, writes, commits);
        snapshot?.release();
      };
      const changes = writes.map(
        ({ offsetBytes, data }) => [String(offsetBytes / data.length), digest(data)] as const,
      );
      return { changes: new Map(commits ? changes : []), run };
    },
    observe: blockDeviceWorkload({ spanBytes }).observe,
  };
}
