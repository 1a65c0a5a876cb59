import { KIB } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { openJournal } from '@floatgate/recovery-journal';
import { checkPowerCuts, pageStoreWorkload, testPageStore } from '@floatgate/testkit';
import { expect, test } from 'vitest';

/** So small that most transactions spill. */
const tiny = { pageBytes: 1024, memoryBytes: 12 * KIB };
const subject = { medium: createMemoryDevice, mount: (device) => openJournal(device, tiny) };

testPageStore(test, subject);

test('commits survive power cuts, through spills, aborts and recovery', () => {
  const workload = pageStoreWorkload({ transactionPages: 10 });
  expect(checkPowerCuts(subject, workload, { reach: ['rollbacks'] }).recoveryCuts).toBeGreaterThan(
    0,
  );
});

test('a commit writes each old page twice and each new page once, with three flushes', () => {
  const device = createMemoryDevice();
  const journal = openJournal(device);
  const commit = () => {
    const transaction = journal.begin();
    if (transaction.root) transaction.edit(transaction.root).fill(1);
    transaction.root = transaction.allocate();
    transaction.commit();
  };
  commit();
  const before = device.io.snapshot();
  commit();
  // The allocator's page and the old root are journalled; they and the new root are written home.
  expect(device.io.since(before)).toMatchObject({
    flushes: 3,
    bytesWrittenFor: { log: 2 * 4096, data: 3 * 4096 },
  });
});
