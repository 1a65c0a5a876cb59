import { createMemoryDevice } from '@floatgate/device-memory';
import { openWal } from '@floatgate/recovery-wal';
import { slottedPages } from '@floatgate/slotted-pages';
import { testNodeStore } from '@floatgate/testkit';
import { test } from 'vitest';

testNodeStore(test, {
  medium: createMemoryDevice,
  mount: (device) => slottedPages(openWal(device)),
});
