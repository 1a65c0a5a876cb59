import { compareBytes, copyBytes, type OrderedIndex } from '@floatgate/core';
import { check, checkBytes, digest, toHex } from '../checks.js';
import type { CrashWorkload } from '../crash-model.js';
import { EditGenerator, type EditOptions } from '../edit-generator.js';

const DEFAULTS = { keyCount: 400, batchEdits: 12, valueBytes: 200, largeValueBytes: 10_000 };

/** Each step is one `write` of puts and deletes. */
export function orderedIndexWorkload(options: EditOptions = {}): CrashWorkload<OrderedIndex> {
  let generator: EditGenerator | undefined;
  return {
    atomicity: 'step',
    plan(index, _state, random) {
      generator ??= new EditGenerator({ ...DEFAULTS, ...options }, index.limits.maxKeyBytes);
      const edits = generator.batch(random);
      return {
        changes: new Map(
          edits.map(({ key, value }) => [toHex(key), value ? digest(value) : undefined]),
        ),
        run: () => index.write(edits),
      };
    },
    observe(index) {
      const found = new Map<string, string>();
      let previous: Uint8Array | undefined;
      for (const cursor = index.scan(); cursor.next(); ) {
        const key = copyBytes(cursor.key);
        check(!previous || compareBytes(previous, key) < 0, 'the keys of a scan to ascend');
        // A scan can succeed where the paths that lead a search to a key are broken.
        if (found.size % 16 === 0) checkBytes(index.get(key), cursor.value, 'get of a scanned key');
        found.set(toHex(key), digest(cursor.value));
        previous = key;
      }
      return found;
    },
  };
}
