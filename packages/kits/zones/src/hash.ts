import { mix32 } from '@floatgate/core';

const MULTIPLIER = 0x9e3779b1;

/**
 * A hash of whole sectors. CRC-32 would not do: records that end in their own CRC-32, as an FTL's
 * tags do, all count the same in a CRC-32 around them, so a stale one would pass for a new one.
 */
export function hashRows(rows: Uint8Array): number {
  const words = new DataView(rows.buffer, rows.byteOffset, rows.length);
  // Two lanes, so that one multiplication need not wait for the other.
  let even = 1;
  let odd = 2;
  for (let at = 0, end = rows.length; at < end; at += 8) {
    even = Math.imul(even ^ words.getInt32(at, true), MULTIPLIER);
    odd = Math.imul(odd ^ words.getInt32(at + 4, true), MULTIPLIER);
    even ^= even >>> 15;
    odd ^= odd >>> 15;
  }
  return mix32(mix32(even) ^ odd) >>> 0;
}
