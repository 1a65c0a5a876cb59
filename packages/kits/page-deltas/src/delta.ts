import { ByteReader, ByteWriter, concatBytes, FloatgateError } from '@floatgate/core';

// A delta is a list of operations, each applied to the page as the one before left it. So it can be
// cut anywhere, but not applied twice: a move is not idempotent.

export const SET = 0;
export const FILL = 1;
export const MOVE = 2;
/** Zeroes the whole page. It is the one byte 3, and only ever comes first. */
export const RESET = 3;
const KINDS = 4;

/** The least room in which {@link cutDelta} always makes progress. */
export const MIN_CUT_BYTES = 12;
/** The most that an offset and a length take, for pages of up to 512 KiB. */
const MAX_HEAD_BYTES = 6;

export function writeHead(
  to: ByteWriter,
  kind: number,
  offset: number,
  length: number,
): ByteWriter {
  return to.varint(offset * KINDS + kind).varint(length);
}

/** Whether the delta rebuilds its page from nothing, so that the stored page need not be read. */
export function startsFromZeros(delta: Uint8Array): boolean {
  return delta[0] === RESET;
}

/** Changes `page` in place. */
export function applyDelta(page: Uint8Array, delta: Uint8Array): void {
  const reader = new ByteReader(delta);
  while (reader.remaining > 0) {
    const head = reader.varint();
    if (head === RESET) {
      page.fill(0);
      continue;
    }
    const kind = head % KINDS;
    const offset = (head - kind) / KINDS;
    const length = reader.varint();
    const source = kind === MOVE ? reader.varint() : 0;
    if (Math.max(offset, source) + length > page.length) {
      throw new FloatgateError('CORRUPT', 'A redo record reaches past its page. Restore a backup.');
    }
    if (kind === SET) page.set(reader.raw(length), offset);
    else if (kind === FILL) page.fill(reader.uint8(), offset, offset + length);
    else page.copyWithin(offset, source, source + length);
  }
}

/** Two deltas that in turn do what `delta` does. The first has at most `roomBytes`. */
export function cutDelta(delta: Uint8Array, roomBytes: number): [Uint8Array, Uint8Array] {
  if (delta.length <= roomBytes) return [delta, delta.subarray(delta.length)];
  const reader = new ByteReader(delta);
  for (;;) {
    const start = reader.offset;
    const head = reader.varint();
    const kind = head % KINDS;
    const length = kind === RESET ? 0 : reader.varint();
    if (kind === MOVE) reader.varint();
    const bytes = reader.raw(kind === SET ? length : kind === FILL ? 1 : 0);
    if (reader.offset <= roomBytes) continue;
    const taken = roomBytes - start - MAX_HEAD_BYTES;
    if (kind !== SET || taken <= 0) return [delta.subarray(0, start), delta.subarray(start)];
    const offset = head / KINDS;
    const front = writeHead(new ByteWriter(), SET, offset, taken).bytes();
    const back = writeHead(new ByteWriter(), SET, offset + taken, length - taken).bytes();
    return [
      concatBytes([delta.subarray(0, start), front, bytes.subarray(0, taken)]),
      concatBytes([back, delta.subarray(reader.offset - length + taken)]),
    ];
  }
}
