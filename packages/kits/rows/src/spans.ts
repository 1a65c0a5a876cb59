import { fieldEnd } from '@floatgate/core';

/** Up to this length a loop beats a call into the runtime. */
const LOOP_UP_TO_BYTES = 40;

/** Copies `from[start..end)` to `to[at..]`, and returns where it ends there. */
export function copySpan(
  from: Uint8Array,
  start: number,
  end: number,
  to: Uint8Array,
  at: number,
): number {
  if (end - start > LOOP_UP_TO_BYTES) {
    to.set(from.subarray(start, end), at);
    return at + end - start;
  }
  let target = at;
  for (let source = start; source < end; source++) to[target++] = from[source];
  return target;
}

/** Drops all but the ascending `columns` from a row, in place, and returns its new end. */
export function projectInPlace(bytes: Uint8Array, row: number, columns: readonly number[]): number {
  let field = row;
  let end = row;
  for (let column = 0, kept = 0; kept < columns.length; column++) {
    const next = fieldEnd(bytes, field);
    if (column === columns[kept]) {
      end = end === field ? next : copySpan(bytes, field, next, bytes, end);
      kept++;
    }
    field = next;
  }
  return end;
}
