import { type Edit, FloatgateError, GIB } from '@floatgate/core';
import { Entry, entryBytes, NO_BYTES, TOMBSTONE, VALUE, writeEntry } from './entry.js';

const MAX_BATCH_BYTES = GIB;

/**
 * A batch as a log record: its entries, one after another.
 * @param scratch Used, instead of new memory, if it is large enough.
 */
export function encodeEdits(edits: readonly Edit[], scratch: Uint8Array = NO_BYTES): Uint8Array {
  let totalBytes = 0;
  for (const { key, value } of edits) totalBytes += entryBytes(key.length, value?.length ?? 0);
  if (totalBytes > MAX_BATCH_BYTES) {
    throw new FloatgateError(
      'TRANSACTION_TOO_LARGE',
      `A batch of ${totalBytes} bytes is over the limit of ${MAX_BATCH_BYTES}. Split it.`,
    );
  }
  const record =
    totalBytes <= scratch.length ? scratch.subarray(0, totalBytes) : new Uint8Array(totalBytes);
  let at = 0;
  for (const { key, value } of edits) {
    at = writeEntry(record, at, key, value ? VALUE : TOMBSTONE, value ?? NO_BYTES);
  }
  return record;
}

/** The keys and values are views of `record`. */
export function decodeEdits(record: Uint8Array): Edit[] {
  const edits: Edit[] = [];
  for (const entry = new Entry(); entry.end < record.length; ) {
    entry.moveTo(record, entry.end);
    if (entry.end > record.length) {
      throw new FloatgateError('CORRUPT', 'A logged batch ends in the middle of an entry.');
    }
    edits.push({ key: entry.key, value: entry.kind === TOMBSTONE ? null : entry.value });
  }
  return edits;
}
