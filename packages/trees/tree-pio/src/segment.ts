import {
  FloatgateError,
  type Format,
  readUint32,
  SEAL_BYTES,
  seal,
  unseal,
  writeUint32,
} from '@floatgate/core';

const FORMAT: Format = { name: 'PIO B-tree segment', magic: 'FGps', version: 1 };
const PAGE_AT = 0;
const LEVEL_AT = 4;
const IS_LAST_AT = 5;
const DELETES_LEFT_AT = 6;
const ENTRIES_AT = 10;

export const SEGMENT_HEADER_BYTES: number = SEAL_BYTES + ENTRIES_AT;

/** A branch, or one part of a leaf. */
export interface Segment {
  readonly page: number;
  readonly level: number;
  /** Whatever follows the last segment of a leaf is left over, and means nothing. */
  readonly isLast: boolean;
  /** In a leaf's last segment: the tombstones it may take before half of its keys could be gone. */
  readonly deletesLeft: number;
  readonly entries: Uint8Array;
}

/** Without the zeros that pad it on the device. */
export function encodeSegment(segment: Segment): Uint8Array {
  const payload = new Uint8Array(ENTRIES_AT + segment.entries.length);
  writeUint32(payload, PAGE_AT, segment.page);
  payload[LEVEL_AT] = segment.level;
  payload[IS_LAST_AT] = Number(segment.isLast);
  writeUint32(payload, DELETES_LEFT_AT, segment.deletesLeft);
  payload.set(segment.entries, ENTRIES_AT);
  return seal(FORMAT, payload);
}

export function decodeSegment(bytes: Uint8Array, page: number, level: number): Segment {
  const payload = unseal(FORMAT, bytes);
  if (!payload || readUint32(payload, PAGE_AT) !== page || payload[LEVEL_AT] !== level) {
    throw damaged(page);
  }
  return {
    page,
    level,
    isLast: payload[IS_LAST_AT] === 1,
    deletesLeft: readUint32(payload, DELETES_LEFT_AT),
    entries: payload.subarray(ENTRIES_AT),
  };
}

export function damaged(page: number): FloatgateError {
  return new FloatgateError(
    'CORRUPT',
    `Page ${page} of this PIO B-tree is damaged, or its file is cut short. Restore a backup.`,
  );
}
