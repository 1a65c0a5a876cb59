import { KIB, MIB } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { createPersistentMemory } from '@floatgate/device-pmem';
import { openPmemOnBlocks } from '@floatgate/pmem-on-blocks';
import { openFast } from '@floatgate/recovery-fast';
import {
  checkPowerCuts,
  effort,
  orderedIndexWorkload,
  runPowerCuts,
  testNodeStore,
  testOrderedIndex,
} from '@floatgate/testkit';
import { openBTree } from '@floatgate/tree-btree';
import { describe, expect, test } from 'vitest';

/** A commit takes many flushes, so small batches let the cuts cover more commits. */
const workload = () =>
  orderedIndexWorkload({ keyCount: 120, batchEdits: 3, valueBytes: 120, largeValueBytes: 1500 });

function treeSubject(medium, open) {
  const mount = (device) => {
    const store = open(device);
    return Object.assign(openBTree(store), { store });
  };
  return { medium, mount, counters: ({ store }) => store.counters };
}

/** Skips the fence that should come before a commit mark. */
function withoutFenceBeforeMark(memory) {
  const [fence, storeAtomic] = ['fence', 'storeAtomic'].map((name) => memory[name].bind(memory));
  let isAfterMark = false;
  let isFenceOwed = false;
  return Object.assign(memory, {
    fence() {
      if (isAfterMark) fence();
      isFenceOwed = !isAfterMark;
      isAfterMark = false;
    },
    storeAtomic(offset, bytes) {
      // Clearing the mark keeps its fence.
      if (isFenceOwed && bytes.every((byte) => byte === 0)) fence();
      isAfterMark = true;
      storeAtomic(offset, bytes);
    },
  });
}

describe.each([
  ['fast', 64],
  ['fash', 8],
])('%s with atomic stores of %i bytes', (scheme, atomicStoreBytes) => {
  const sized = (capacityBytes) => (options) =>
    createPersistentMemory({ capacityBytes, atomicStoreBytes, ...options });
  const open = (memory) => openFast(memory, { scheme });
  const openTiny = (memory) => openFast(memory, { scheme, pageBytes: KIB });
  const reach = [
    'splits',
    'defragmentations',
    scheme === 'fast' ? 'inPlaceCommits' : 'loggedCommits',
  ];

  testNodeStore(test, { medium: sized(MIB), mount: open });
  testOrderedIndex(test, treeSubject(sized(8 * MIB), open), { steps: effort(100, 1000) });

  test('commits survive power cuts', () => {
    const report = checkPowerCuts(treeSubject(sized(256 * KIB), openTiny), workload(), {
      reach,
      warmUpSteps: 100,
    });
    expect(report.recoveryCuts).toBeGreaterThan(0);
  });

  test('commits survive power cuts on a block device that reorders writes', () => {
    const medium = (options) => createMemoryDevice({ capacityBytes: 256 * KIB, ...options });
    checkPowerCuts(
      treeSubject(medium, (device) => openTiny(openPmemOnBlocks(device))),
      workload(),
      { reach, warmUpSteps: 100 },
    );
  });

  test('without the fence before the mark, commits do not survive', () => {
    const broken = treeSubject(sized(256 * KIB), (memory) => {
      const store = openTiny(memory);
      withoutFenceBeforeMark(memory);
      return store;
    });
    expect(runPowerCuts(broken, workload(), { cuts: 1000 }).failures.join()).toMatch(/CORRUPT/);
  });
});
