import { isFilledWith, KIB } from '@floatgate/core';
import { Inflate } from 'pako';
import { fileError } from './errors.js';

/** Deflate expands at most about a thousandfold, so this bounds what one step holds. */
const STEP_BYTES = 8 * KIB;

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

/** Inflates one gzip member after another, checking each. Node's zlib streams only by callback. */
export function* gunzip(chunks: Iterable<Buffer>, path: string): Generator<Buffer, void> {
  const output: Buffer[] = [];
  const startMember = (): Inflate => {
    const member = new Inflate();
    member.onData = (bytes) =>
      output.push(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    return member;
  };
  let inflater = startMember();
  for (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += STEP_BYTES) {
      const step = chunk.subarray(at, at + STEP_BYTES);
      if (inflater.ended && isFilledWith(step, 0)) continue;
      if (inflater.ended) inflater = startMember();
      if (!inflater.push(step)) {
        throw fileError(path, `is damaged gzip data (${inflater.msg}). Fetch it again.`);
      }
      yield* output.splice(0);
    }
  }
  if (!inflater.ended) throw fileError(path, 'is gzip data that is cut short. Fetch it again.');
}
