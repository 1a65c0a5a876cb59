import { copyBytes, type Edit, type IndexReader, MIB } from '@floatgate/core';
import { openFileDevice, replaceFile } from '@floatgate/device-file';
import { openStack } from './tree.js';

const COPY_MEMORY_BYTES = 16 * MIB;
const COPY_BATCH_BYTES = MIB / 2;
/** What an edit weighs in memory beside its bytes. */
const EDIT_OVERHEAD_BYTES = 200;

/**
 * Makes a store at `path`, whose lock the caller holds, with the entries of `source`. It appears
 * whole or not at all.
 */
export function createStoreFile(path: string, source?: IndexReader, mode?: number): void {
  replaceFile(path, mode, (draftPath) => {
    // Nothing in a draft has to be durable until all of it is.
    const device = openFileDevice(draftPath, { fileSystem: { fdatasyncSync() {} } });
    try {
      const { volume, tree } = openStack(device, COPY_MEMORY_BYTES);
      volume.flush();
      if (source) {
        for (const edits of batchesOf(source)) tree.write(edits);
        tree.flush();
      }
      tree.close();
      volume.close();
      device.truncate(Math.min(device.sizeBytes, volume.usage().spanBytes));
    } finally {
      device.close();
    }
  });
}

function* batchesOf(source: IndexReader): Generator<Edit[]> {
  let edits: Edit[] = [];
  let batchBytes = 0;
  for (const cursor = source.scan(); cursor.next(); ) {
    const edit = { key: copyBytes(cursor.key), value: copyBytes(cursor.value) };
    edits.push(edit);
    batchBytes += EDIT_OVERHEAD_BYTES + edit.key.length + edit.value.length;
    if (batchBytes < COPY_BATCH_BYTES) continue;
    yield edits;
    edits = [];
    batchBytes = 0;
  }
  yield edits;
}
