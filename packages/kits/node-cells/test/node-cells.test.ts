import { Random } from '@floatgate/core';
import { partitionCells } from '@floatgate/node-cells';
import { expect, test } from 'vitest';

const cellOf = (bytes) => ({ key: new Uint8Array(), value: new Uint8Array(bytes) });
const room = { roomBytes: 100, overheadBytes: 2 };

test('pieces keep every cell in order, and each fits', () => {
  const random = new Random(1);
  for (let round = 0; round < 200; round++) {
    const cells = Array.from({ length: random.below(40) }, () => cellOf(random.below(32)));
    const pieces = partitionCells(cells, { ...room, packs: random.chance(0.5) });
    expect(pieces.flat().every((cell, index) => cell === cells[index])).toBe(true);
    expect(pieces.flat()).toHaveLength(cells.length);
    for (const piece of pieces) {
      expect(piece.reduce((sum, { value }) => sum + value.length + 2, 0)).toBeLessThanOrEqual(100);
    }
  }
});

test('an overflow splits evenly, or fills the first piece when packing', () => {
  const cells = Array.from({ length: 12 }, () => cellOf(8));
  const counts = (packs) => partitionCells(cells, { ...room, packs }).map(({ length }) => length);
  expect([counts(false), counts(true)]).toEqual([
    [6, 6],
    [10, 2],
  ]);
});
