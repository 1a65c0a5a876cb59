import { equalBytes, Random } from '@floatgate/core';
import { applyDelta, cutDelta, encodeDelta, MIN_CUT_BYTES } from '@floatgate/page-deltas';
import { effort, errorCodeOf } from '@floatgate/testkit';
import { expect, test } from 'vitest';

function mutate(page, random) {
  const after = page.slice();
  for (let count = random.below(6); count > 0; count--) {
    const start = random.below(page.length);
    const end = random.between(start, Math.min(page.length, start + 600));
    const kind = random.below(3);
    if (kind === 0) after.set(random.bytes(end - start), start);
    else if (kind === 1) after.fill(random.below(3), start, end);
    else after.copyWithin(Math.max(0, start + random.between(-40, 40)), start, end);
  }
  return after;
}

test('a delta, whole or cut into pieces of any size, turns one version into the next', () => {
  const random = new Random(1);
  let before = random.bytes(2027);
  for (let step = 0; step < effort(1000, 20_000); step++) {
    const after = mutate(before, random);
    let rest = encodeDelta(random.chance(0.1) ? undefined : before, after);
    while (rest.length > 0) {
      const roomBytes = random.pick([MIN_CUT_BYTES, 50, 500, 5000]);
      const [piece, remainder] = cutDelta(rest, roomBytes);
      if (piece.length === 0 || piece.length > roomBytes) expect.fail(`cut in step ${step}`);
      applyDelta(before, piece);
      rest = remainder;
    }
    expect(equalBytes(before, after)).toBe(true);
    before = after;
  }
});

test('an insert into a packed array costs the entry and a move, not half the page', () => {
  const random = new Random(2);
  const before = random.bytes(8192);
  const after = before.slice().copyWithin(1022, 1000, 5000);
  after.set(random.bytes(22), 1000);
  expect(encodeDelta(before, after).length).toBeLessThan(22 + 12);
  expect(encodeDelta(after, before).length).toBeLessThan(22 + 12);
  expect(encodeDelta(before, before).length).toBe(0);
});

test('a delta for a larger page is refused', () => {
  const delta = encodeDelta(undefined, new Uint8Array(64).fill(1));
  expect(errorCodeOf(() => applyDelta(new Uint8Array(32), delta))).toBe('CORRUPT');
});
