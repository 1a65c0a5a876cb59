import { EntryList, OperationQueue, splitEvenly } from '@floatgate/buffered-trees';
import { Random } from '@floatgate/core';
import { decodeEdits, encodeEdits } from '@floatgate/sorted-runs';
import { effort } from '@floatgate/testkit';
import { expect, test } from 'vitest';

test.each([1, 7, 1000])('a queue that sorts every %i operations matches a model', (sortPeriod) => {
  const random = new Random(sortPeriod);
  const queue = new OperationQueue(1024, sortPeriod);
  const model = new Map();
  for (let step = 0; step < effort(1500, 20_000); step++) {
    const number = random.below(256);
    const key = Uint8Array.of(number);
    expect(queue.get(key)?.value).toEqual(
      model.has(number) ? (model.get(number) ?? new Uint8Array()) : undefined,
    );
    const value = random.chance(0.2) ? null : random.bytes(random.below(20));
    queue.append(encodeEdits([{ key, value }]));
    model.set(number, value);
    if (!random.chance(0.05)) continue;
    const last = Math.min(255, number + random.below(100));
    queue.remove(key, Uint8Array.of(last));
    for (let gone = number; gone <= last; gone++) model.delete(gone);
    const encoded = queue.sorted().encode();
    expect(decodeEdits(encoded).map((edit) => [edit.key[0], edit.value])).toEqual(
      [...model].sort(([left], [right]) => left - right),
    );
    expect(queue.byteSize).toBe(encoded.length + 4 * model.size);
  }
});

test('an even split keeps every entry, and halves a slice that does not fit', () => {
  const edits = Array.from({ length: 12 }, (_, at) => ({ key: Uint8Array.of(at), value: null }));
  const entries = EntryList.parse(encodeEdits(edits));
  const counts = (most) =>
    splitEvenly(entries, 3, ({ count }) => count <= most).map(({ count }) => count);
  expect(counts(4)).toEqual([4, 4, 4]);
  expect(counts(3)).toEqual([2, 2, 2, 2, 2, 2]);
});
