import {
  crc32,
  type PageId,
  readUint32,
  readUint48,
  writeUint32,
  writeUint48,
} from '@floatgate/core';
import { applyDelta } from '@floatgate/page-deltas';
import { HEAD_BYTES } from './heads.js';
import { isLater, type LogRecord, type Stamp } from './records.js';

// A frame is a data page as it is stored: room for the unit's head (used in the first frame only),
// a checksum, the stamp of the last record that the page holds, and the caller's bytes.

const CHECKSUM_AT = HEAD_BYTES;
const TRANSACTION_AT = CHECKSUM_AT + 4;
const STEP_AT = TRANSACTION_AT + 6;

export const FRAME_HEAD_BYTES: number = STEP_AT + 4;

/** Seeded with the page's id, so that a frame in the wrong place fails too. */
function checksumOf(frame: Uint8Array, id: PageId): number {
  return crc32(frame.subarray(TRANSACTION_AT), id);
}

export function sealFrame(frame: Uint8Array, id: PageId): void {
  writeUint32(frame, CHECKSUM_AT, checksumOf(frame, id));
}

export function isIntact(frame: Uint8Array, id: PageId): boolean {
  return readUint32(frame, CHECKSUM_AT) === checksumOf(frame, id);
}

/** Applies the records in order. One that a restart flushed a second time is passed over. */
export function redo(frame: Uint8Array, records: readonly LogRecord[]): Uint8Array {
  const page = frame.subarray(FRAME_HEAD_BYTES);
  let last: Stamp = {
    transaction: readUint48(frame, TRANSACTION_AT),
    step: readUint32(frame, STEP_AT),
  };
  for (const record of records) {
    if (!isLater(record, last)) continue;
    applyDelta(page, record.delta);
    last = record;
  }
  writeUint48(frame, TRANSACTION_AT, last.transaction);
  writeUint32(frame, STEP_AT, last.step);
  return page;
}
