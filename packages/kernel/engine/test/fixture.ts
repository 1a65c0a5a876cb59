import { createMemoryDevice } from '@floatgate/device-memory';
import { createStore } from '@floatgate/engine';
import { openJournal } from '@floatgate/recovery-journal';
import { openWal } from '@floatgate/recovery-wal';
import { slottedPages } from '@floatgate/slotted-pages';
import { openBTree } from '@floatgate/tree-btree';

/** A store in memory. `reopen` opens what a power cut would leave of it. */
export function openOn({ scheme = 'wal', ...options } = {}) {
  const openPages = scheme === 'wal' ? openWal : openJournal;
  const storeOn = (device, settings) =>
    createStore(openBTree(slottedPages(openPages(device))), settings);
  const device = createMemoryDevice();
  return {
    store: storeOn(device, options),
    reopen: (settings) => storeOn(createMemoryDevice({ image: device.image() }), settings),
  };
}
