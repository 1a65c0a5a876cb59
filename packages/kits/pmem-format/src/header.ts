import {
  FloatgateError,
  type Format,
  isFilledWith,
  KIB,
  type PersistentMemory,
  type Purpose,
  requireInteger,
  SEAL_BYTES,
  seal,
  unsealOrThrow,
  writeUint32,
} from '@floatgate/core';

/** The space at the start of the memory that the header takes. */
export const HEADER_LINE_BYTES = 64;

const WORD_BYTES = 8;
/** Wide enough to take in the headers of the formats for block devices. */
const MIN_BLANK_BYTES = 32 * KIB;

/** Replaces one aligned word, atomically, and returns when it is durable. */
export function persistWord(
  memory: PersistentMemory,
  offsetBytes: number,
  low: number,
  high: number,
  purpose: Purpose,
): void {
  const word = new Uint8Array(WORD_BYTES);
  writeUint32(word, 0, low);
  writeUint32(word, 4, high);
  memory.storeAtomic(offsetBytes, word);
  memory.flushLines(offsetBytes, WORD_BYTES, purpose);
  memory.fence();
}

/**
 * The settings that the memory was formatted with. Blank memory is first formatted with `settings`.
 * @param blankBytes How much of a new memory the owner needs to be zeros.
 */
export function openHeader(
  memory: PersistentMemory,
  format: Format,
  settings: Uint8Array,
  blankBytes = 0,
): Uint8Array {
  requireInteger('The length of the settings', settings.length, 0, HEADER_LINE_BYTES - SEAL_BYTES);
  const line = memory.view(0, HEADER_LINE_BYTES);
  if (isFilledWith(line.subarray(0, WORD_BYTES), 0)) {
    const sealed = seal(format, settings);
    requireBlank(memory, format, sealed.length, blankBytes);
    // The first word holds the magic and the checksum. It goes last, so a cut leaves no header.
    memory.store(WORD_BYTES, sealed.subarray(WORD_BYTES));
    memory.flushLines(0, sealed.length, 'metadata');
    memory.fence();
    memory.storeAtomic(0, sealed.subarray(0, WORD_BYTES));
    memory.flushLines(0, WORD_BYTES, 'metadata');
    memory.fence();
  }
  return unsealOrThrow(format, line);
}

/** The header's own bytes are exempt: they may be left from an interrupted formatting. */
function requireBlank(
  memory: PersistentMemory,
  format: Format,
  headerBytes: number,
  blankBytes: number,
): void {
  const end = Math.min(memory.capacityBytes, Math.max(blankBytes, MIN_BLANK_BYTES));
  if (isFilledWith(memory.view(headerBytes, end - headerBytes), 0)) return;
  throw new FloatgateError(
    'FOREIGN_FORMAT',
    `The memory holds something other than a Floatgate ${format.name}, and was left as it is. ` +
      'Open it with the parts that wrote it, or use a blank one.',
  );
}
