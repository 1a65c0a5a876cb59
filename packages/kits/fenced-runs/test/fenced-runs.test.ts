import { compareBytes, Random } from '@floatgate/core';
import { StampedEntry } from '@floatgate/fenced-runs';
import { Entry, VALUE } from '@floatgate/sorted-runs';
import { expect, test } from 'vitest';

// The FD-tree's and the BSMVBT's suites drive the rest of this kit.
test.each([0, 2])(
  'keys with stamps of %i bytes order by stem first, and separate',
  (stampBytes) => {
    const random = new Random(1);
    const draw = (length) => random.bytes(length).map((byte) => [0, 1, 255][byte % 3]);
    const make = () => {
      const [stem, stamp] = [draw(random.below(4)), draw(stampBytes)];
      const { bytes } = Entry.of(Uint8Array.of(...stem, ...stamp), VALUE);
      return { stem, stamp, entry: new StampedEntry(stampBytes).moveTo(bytes, 0) };
    };
    for (let round = 0; round < 2000; round++) {
      const [left, right] = [make(), make()];
      const order = compareBytes(left.stem, right.stem) || compareBytes(left.stamp, right.stamp);
      expect(Math.sign(left.entry.compare(right.entry))).toBe(Math.sign(order));
      if (order >= 0) continue;
      const separator = left.entry.separatorBefore(right.entry);
      expect(left.entry.compareKey(separator)).toBeLessThan(0);
      expect(right.entry.compareKey(separator)).toBeGreaterThanOrEqual(0);
    }
  },
);
