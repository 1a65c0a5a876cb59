// Integers are little-endian. These helpers exist because a DataView per page costs an allocation.

export const KIB = 1024;
export const MIB: number = 1024 * KIB;
export const GIB: number = 1024 * MIB;

export function readUint16(bytes: Uint8Array, offset: number): number {
  return bytes[offset] | (bytes[offset + 1] << 8);
}

export function writeUint16(bytes: Uint8Array, offset: number, value: number): void {
  bytes[offset] = value;
  bytes[offset + 1] = value >>> 8;
}

export function readUint32(bytes: Uint8Array, offset: number): number {
  return (readUint16(bytes, offset) | (readUint16(bytes, offset + 2) << 16)) >>> 0;
}

export function writeUint32(bytes: Uint8Array, offset: number, value: number): void {
  writeUint16(bytes, offset, value);
  writeUint16(bytes, offset + 2, value >>> 16);
}

/** Six bytes hold any sequence number or byte offset, and always fit a `number` exactly. */
export function readUint48(bytes: Uint8Array, offset: number): number {
  return readUint32(bytes, offset) + readUint16(bytes, offset + 4) * 2 ** 32;
}

export function writeUint48(bytes: Uint8Array, offset: number, value: number): void {
  writeUint32(bytes, offset, value >>> 0);
  writeUint16(bytes, offset + 4, Math.floor(value / 2 ** 32));
}

/** The order of all keys: byte by byte, with a prefix before anything that extends it. */
export function compareBytes(left: Uint8Array, right: Uint8Array): number {
  return compareSpan(left, 0, left.length, right);
}

/** Compares the `length` bytes at `offset` with `other`, without making a view of them. */
export function compareSpan(
  bytes: Uint8Array,
  offset: number,
  length: number,
  other: Uint8Array,
): number {
  const shared = Math.min(length, other.length);
  for (let index = 0; index < shared; index++) {
    const difference = bytes[offset + index] - other[index];
    if (difference !== 0) return difference;
  }
  return length - other.length;
}

export function equalBytes(left: Uint8Array, right: Uint8Array): boolean {
  return left.length === right.length && compareBytes(left, right) === 0;
}

/** Use this on a caller's bytes: `slice` on a Node Buffer shares memory instead of copying. */
export function copyBytes(bytes: Uint8Array): Uint8Array {
  return new Uint8Array(bytes);
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((total, part) => total + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

export function isFilledWith(bytes: Uint8Array, value: number): boolean {
  for (let index = 0; index < bytes.length; index++) {
    if (bytes[index] !== value) return false;
  }
  return true;
}

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}
