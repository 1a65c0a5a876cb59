import { compareBytes } from '@floatgate/core';
import type { RangeOptions } from '@floatgate/store';

export type Range = RangeOptions<Uint8Array>;

/** In Level an inclusive bound overrides an exclusive one, and a limit of −1 is none. */
export function fromLevelRange({ gt, gte, lt, lte, reverse, limit = -1 }: Range): Range {
  return {
    ...(gte ? { gte } : { gt }),
    ...(lte ? { lte } : { lt }),
    reverse,
    limit: limit < 0 ? undefined : limit,
  };
}

/** What is left of `range` from `target` on. In Level, seeking outside a range ends the iterator. */
export function seekWithin(range: Range, target: Uint8Array): Range {
  const { gt, gte, lt, lte, reverse } = range;
  const isOutside =
    (gt && compareBytes(target, gt) <= 0) ||
    (gte && compareBytes(target, gte) < 0) ||
    (lt && compareBytes(target, lt) >= 0) ||
    (lte && compareBytes(target, lte) > 0);
  if (isOutside) return { limit: 0 };
  return reverse ? { ...range, lte: target } : { ...range, gte: target };
}
