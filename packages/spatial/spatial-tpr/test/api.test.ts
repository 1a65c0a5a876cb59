import { errorCodeOf } from '@floatgate/testkit';
import { expect, test } from 'vitest';
import { openTprTree } from '../src/index.js';
import { EVERYWHERE, fleet, idsOf, open } from './fixtures.js';

const ferry = { id: 'ferry', time: 10, x: 0, y: 0, vx: 2, vy: 1 };

test('keeps the latest report of each object', () => {
  const { index, reopen } = open();
  expect(
    index.write([ferry, { ...ferry, x: 1 }, { ...ferry, time: 9 }, { id: 'tug', delete: true }]),
  ).toEqual({ inserted: 1, updated: 1, outdated: 1, deleted: 0 });
  expect(index.upsert({ ...ferry, time: 3 })).toBe(false);
  expect(reopen().get('ferry')).toEqual({ ...ferry, x: 1 });
  expect([index.delete('ferry'), index.delete('ferry'), index.get('ferry')]).toEqual([
    true,
    false,
    undefined,
  ]);
});

test('finds over an interval only what is inside along both axes at once', () => {
  const { index } = open();
  index.upsert(ferry);
  expect(index.within({ minX: 9, minY: 4, maxX: 11, maxY: 6 }, 10, 20)).toEqual([ferry]);
  expect(index.within({ minX: 1, minY: 8, maxX: 3, maxY: 9 }, 10, 20)).toEqual([]);
});

test('keeps ids as they are', () => {
  const { index } = open({ maxEntries: 4 });
  const ids = ['\uFEFFa', 'a', '007', '7', '\0', '🚢', 'x'.repeat(255)];
  index.write(ids.map((id) => ({ ...ferry, id })));
  index.check();
  expect(idsOf(index.objects())).toEqual(ids.sort());
});

test.each([
  [{ x: Number.NaN }, 'INVALID_ARGUMENT'],
  [{ vy: Number.POSITIVE_INFINITY }, 'INVALID_ARGUMENT'],
  [{ y: 1e300 }, 'INVALID_ARGUMENT'],
  [{ time: '5' }, 'INVALID_ARGUMENT'],
  [{ vx: undefined }, 'INVALID_ARGUMENT'],
  [{ id: '' }, 'INVALID_ARGUMENT'],
  [{ id: 7 }, 'INVALID_ARGUMENT'],
  [{ id: '\uD800' }, 'INVALID_ARGUMENT'],
  [{ id: 'é'.repeat(128) }, 'KEY_TOO_LARGE'],
])('refuses a whole batch for %o', (fault, code) => {
  const { index } = open();
  expect(errorCodeOf(() => index.write([ferry, { ...ferry, ...fault } as typeof ferry]))).toBe(
    code,
  );
  expect(index.size).toBe(0);
});

test('refuses questions about the past, and options and boxes that make no sense', () => {
  const { index, pages } = open();
  index.upsert(ferry);
  for (const call of [
    () => index.within(EVERYWHERE, 9),
    () => index.within(EVERYWHERE, 12, 11),
    () => index.within({ ...EVERYWHERE, maxX: Number.NaN }, 10),
    () => index.within({ minX: 1, minY: 0, maxX: 0, maxY: 0 }, 10),
    () => index.nearest(ferry, 9, 1),
    () => index.nearest(ferry, 10, -1),
    () => openTprTree(pages, { horizon: 0 }),
    () => openTprTree(pages, { memoryBytes: 100 }),
  ]) {
    expect(errorCodeOf(call)).toBe('INVALID_ARGUMENT');
  }
});

test('refuses other units, foreign pages, and use when read-only, closed or changed', () => {
  const { index, reopen, pages } = open({ units: 'metres' });
  index.write(fleet(3));
  expect(errorCodeOf(() => reopen({ units: 'feet' }))).toBe('INCOMPATIBLE');
  expect(errorCodeOf(() => reopen({ readOnly: true }).delete('1'))).toBe('READ_ONLY');
  const objects = index.objects();
  index.delete(objects.next().value.id);
  expect(errorCodeOf(() => objects.next())).toBe('CLOSED');
  index.close();
  expect(errorCodeOf(() => index.get('1'))).toBe('CLOSED');
  const transaction = pages.begin();
  transaction.root = transaction.allocate();
  transaction.commit();
  expect(errorCodeOf(() => openTprTree(pages))).toBe('FOREIGN_FORMAT');
});

test('check finds an object that has left its rectangle', () => {
  const { index, pages } = open();
  index.upsert(ferry);
  const transaction = pages.begin();
  const firstDataPage = transaction.edit(1);
  new DataView(firstDataPage.buffer, firstDataPage.byteOffset).setFloat64(20, 99, true);
  transaction.commit();
  expect(index.get('ferry')?.x).toBe(99);
  expect(errorCodeOf(() => index.check())).toBe('CORRUPT');
});
