import { checkSizes, MAX_VALUE_BYTES } from '@floatgate/core';
import { MAX_KEY_BYTES } from '@floatgate/engine';
import type { Entry } from './entries.js';
import { badData } from './notation.js';

const LIMITS = { maxKeyBytes: MAX_KEY_BYTES, maxValueBytes: MAX_VALUE_BYTES };
const MAX_NAME_BYTES = 255;

/** Refuses what the store would, before a file has been created for it. */
export function requireStorable(entry: Entry): Entry {
  const { collection, key, value } = entry;
  const hasLength = typeof key === 'string' || key instanceof Uint8Array;
  checkSizes(hasLength ? Buffer.byteLength(key) : 0, value.length, LIMITS);
  if (collection === '' || Buffer.byteLength(collection ?? '') > MAX_NAME_BYTES)
    throw badData(`a collection's name takes 1 to ${MAX_NAME_BYTES} bytes.`);
  return entry;
}
