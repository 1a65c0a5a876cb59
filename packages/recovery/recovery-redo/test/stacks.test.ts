import { KIB, MIB } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { openPageFtl } from '@floatgate/ftl-page';
import { createNand, slc } from '@floatgate/nand';
import { openRedo } from '@floatgate/recovery-redo';
import { slottedPages } from '@floatgate/slotted-pages';
import { checkPowerCuts, effort, pageStoreWorkload, testOrderedIndex } from '@floatgate/testkit';
import { openBTree } from '@floatgate/tree-btree';
import { describe, test } from 'vitest';

describe('under the B+-tree', () => {
  const options = { memoryBytes: 256 * KIB, tableBytes: 176 * KIB, logBytes: 512 * KIB };
  testOrderedIndex(
    test,
    {
      medium: createMemoryDevice,
      mount: (device) => openBTree(slottedPages(openRedo(device, options))),
    },
    { steps: effort(60, 1000) },
  );
});

test('commits survive power cuts on NAND, through garbage collection', () => {
  const shape = { preset: slc, pagesPerBlock: 8, capacityBytes: MIB / 2 };
  const options = { pageBytes: 2 * KIB, logBytes: 32 * KIB, memoryBytes: 48 * KIB, minRecords: 4 };
  const subject = {
    medium: (supply) => createNand({ ...shape, ...supply }),
    mount(chip) {
      const ftl = openPageFtl(chip, { spare: 0.25 });
      return Object.assign(openRedo(ftl, options), { ftl });
    },
    counters: (store) => ({ ...store.counters, ...store.ftl.counters }),
  };
  const reach = ['pagesFlushed', 'gcRuns'];
  checkPowerCuts(subject, pageStoreWorkload(), {
    reach,
    warmUpSteps: 100,
    roundOperations: effort(20, 40),
  });
});
