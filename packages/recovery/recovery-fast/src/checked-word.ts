import { FloatgateError, mix32, readUint32, writeUint32 } from '@floatgate/core';
import { WORD_BYTES } from './layout.js';

/** A uint32 and its hash. Zero hashes to zero, so blank memory is already valid. */
export function checkedWord(value: number): Uint8Array {
  const word = new Uint8Array(WORD_BYTES);
  writeUint32(word, 0, value);
  writeUint32(word, 4, mix32(value));
  return word;
}

export function readCheckedWord(bytes: Uint8Array, offset: number, name: string): number {
  const value = readUint32(bytes, offset);
  if (mix32(value) === readUint32(bytes, offset + 4)) return value;
  throw new FloatgateError('CORRUPT', `The ${name} fails its checksum. Restore a backup.`);
}
