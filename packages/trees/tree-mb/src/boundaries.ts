import { type EntryList, separatorOf } from '@floatgate/buffered-trees';
import { type ByteReader, type ByteWriter, compareBytes } from '@floatgate/core';
import { Entry, partitionPoint } from '@floatgate/sorted-runs';
import { bitsFor, packBits, packedBytes, unpackAt } from './bits.js';

// The KIVs of a leaf. They only have to steer the keys that the leaf holds, since any page will say
// that another is absent. So the prefix that its keys share is skipped, and never stored.

const MAX_NUMBER_BYTES = 4;
/** In place of the width of the numbers. */
const SEPARATORS = 0;

/** Writes the boundaries that lie just below the entries at `positions`, which are above 0. */
export type BoundaryEncoder = (writer: ByteWriter, positions: readonly number[]) => void;

export function boundaryEncoder(sorted: EntryList): BoundaryEncoder {
  const [first, last] = [sorted.keyAt(0), sorted.keyAt(sorted.count - 1)];
  const prefixBytes = Math.max(0, separatorOf(first, last).length - 1);
  const width = first.length - prefixBytes;
  if (width > 0 && width <= MAX_NUMBER_BYTES && hasOneLength(sorted)) {
    const base = numberOf(first, prefixBytes, width);
    const bits = bitsFor(numberOf(last, prefixBytes, width) - base);
    return (writer, positions) => {
      const deltas = positions.map((at) => numberOf(sorted.keyAt(at), prefixBytes, width) - base);
      writer.varint(prefixBytes).uint8(width).varint(base).uint8(bits).raw(packBits(deltas, bits));
    };
  }
  return (writer, positions) => {
    writer.varint(prefixBytes).uint8(SEPARATORS);
    for (const at of positions) {
      writer.sized(separatorOf(sorted.keyAt(at - 1), sorted.keyAt(at)).subarray(prefixBytes));
    }
  };
}

/** How many of `count` boundaries are at or below the key. */
export function boundariesThrough(reader: ByteReader, count: number, key: Uint8Array): number {
  const prefixBytes = reader.varint();
  const width = reader.uint8();
  if (width === SEPARATORS) {
    const suffix = key.subarray(prefixBytes);
    let passed = 0;
    while (passed < count && compareBytes(reader.sized(), suffix) <= 0) passed++;
    return passed;
  }
  const delta = numberOf(key, prefixBytes, width) - reader.varint();
  const bits = reader.uint8();
  const deltas = reader.raw(packedBytes(count, bits));
  return partitionPoint(count, (at) => unpackAt(deltas, bits, at) <= delta);
}

function hasOneLength(entries: EntryList): boolean {
  const entry = new Entry();
  const { keyLength } = entries.read(0, entry);
  return entries.starts.every((_, at) => entries.read(at, entry).keyLength === keyLength);
}

function numberOf(key: Uint8Array, start: number, width: number): number {
  let number = 0;
  for (let at = start; at < start + width; at++) number = number * 256 + (key.at(at) ?? 0);
  return number;
}
