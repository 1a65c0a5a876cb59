import { packRow, Random, readIntegerField } from '@floatgate/core';
import { HeapPage, isIntactHeapPage, PageCursor } from '@floatgate/heap-pages';
import { expect, test } from 'vitest';

const columns = ['integer', 'text', 'text', 'integer'].map((type, at) => ({
  name: `c${at}`,
  type,
}));
const rowOf = (number, length) => packRow(columns, [number, 'x'.repeat(length), null, -number]);

test.each(['row', 'pax'])(
  'a %s page holds what it accepts, and always accepts a stub',
  (layout) => {
    const random = new Random(1);
    const bytes = new Uint8Array(1004);
    const model = new Array(30).fill(undefined);
    let page = new HeapPage(layout, 4, bytes.length);
    let refusals = 0;
    for (let step = 1; step <= 1000; step++) {
      const slot = random.below(model.length);
      const contents = random.chance(0.2) ? undefined : rowOf(step, random.below(200));
      if (page.set(slot, contents)) model[slot] = contents;
      else if (model[slot] !== undefined) {
        refusals++;
        model[slot] = 2 ** 40 + step;
        expect(page.set(slot, model[slot])).toBe(true);
      }
      page.write(bytes);
      const { freeBytes } = page;
      page = HeapPage.read(layout, 4, bytes);
      expect(page.freeBytes).toBe(freeBytes);
      expect(model.map((_, at) => page.get(at)).join(';')).toBe(model.join(';'));
    }
    expect(refusals).toBeGreaterThan(50);
    expect(isIntactHeapPage(bytes)).toBe(true);
    bytes[500] ^= 1;
    expect(isIntactHeapPage(bytes)).toBe(false);
  },
);

test('PAX reaches a late column without visiting the others', () => {
  const visits = ['row', 'pax'].map((layout) => {
    const bytes = new Uint8Array(1004);
    const page = new HeapPage(layout, 4, bytes.length);
    for (let slot = 0; slot < 10; slot++) page.set(slot, rowOf(slot, 20));
    page.write(bytes);
    const cursor = new PageCursor(layout, [3]);
    let sum = 0;
    for (cursor.open(bytes); cursor.next(); ) sum += readIntegerField(bytes, cursor.fields[0]);
    expect(sum).toBe(-45);
    return cursor.fieldsVisited;
  });
  expect(visits).toEqual([40, 10]);
});
