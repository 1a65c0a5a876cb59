import { type KeyRange, readUint32, readUint48, writeUint32, writeUint48 } from '@floatgate/core';

// Chunks live at the top of the key space, above every key of the caller's.
const RESERVED_BYTE = 0xff;
const CHUNK_SPACE = Uint8Array.of(RESERVED_BYTE, 1);
const ID_BYTES = 6;
export const CHUNK_KEY_BYTES: number = CHUNK_SPACE.length + ID_BYTES + 4;
export const ALL_CHUNKS: KeyRange = { from: CHUNK_SPACE };

const MAGIC = Uint8Array.of(0xf7, 0x46, 0x47, 0x6c, 0x76, 1);
export const POINTER_BYTES = 16;

/** Stands in the index for a value that is kept in chunks. */
export interface Pointer {
  readonly id: number;
  readonly valueBytes: number;
}

/** Keeps the order of keys, and keeps them out of the chunks' space. */
export function escapeKey(key: Uint8Array): Uint8Array {
  if (key.length === 0 || key[0] !== RESERVED_BYTE) return key;
  const escaped = new Uint8Array(key.length + 1);
  escaped.set(key, 1);
  escaped.set([RESERVED_BYTE, 0]);
  return escaped;
}

export function unescapeKey(stored: Uint8Array): Uint8Array {
  if (stored.length === 0 || stored[0] !== RESERVED_BYTE) return stored;
  return new Uint8Array(stored.subarray(1)).fill(RESERVED_BYTE, 0, 1);
}

export function escapeRange({ from, to, reverse }: KeyRange): KeyRange {
  return { from: from && escapeKey(from), to: to ? escapeKey(to) : CHUNK_SPACE, reverse };
}

/** Big-endian, so that a value's chunks are neighbours, in order. */
export function chunkKey(id: number, chunk: number): Uint8Array {
  const key = new Uint8Array(CHUNK_KEY_BYTES);
  writeUint32(key, 0, chunk);
  writeUint48(key, 4, id);
  key.reverse().set(CHUNK_SPACE);
  return key;
}

export function idOfChunk(key: Uint8Array): number {
  return readUint48(new Uint8Array(key).reverse(), 4);
}

export function isPointer(value: Uint8Array): boolean {
  return value.length === POINTER_BYTES && MAGIC.every((byte, index) => value[index] === byte);
}

export function encodePointer({ id, valueBytes }: Pointer): Uint8Array {
  const bytes = new Uint8Array(POINTER_BYTES);
  bytes.set(MAGIC);
  writeUint48(bytes, MAGIC.length, id);
  writeUint32(bytes, MAGIC.length + ID_BYTES, valueBytes);
  return bytes;
}

export function decodePointer(bytes: Uint8Array): Pointer {
  return {
    id: readUint48(bytes, MAGIC.length),
    valueBytes: readUint32(bytes, MAGIC.length + ID_BYTES),
  };
}
