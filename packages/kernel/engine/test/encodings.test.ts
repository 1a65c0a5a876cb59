import { Random } from '@floatgate/core';
import { errorCodeOf } from '@floatgate/testkit';
import { expect, test } from 'vitest';
import { openOn } from './fixture.js';

test('ordered keys sort by kind and then by value, and come back equal', () => {
  const keys = [
    ...[null, false, true, -Infinity, -2.5, -1e-300, 0, 2, 10, Infinity, -5n, 2n ** 62n],
    ...[new Date(-1), new Date(5), '', '\0', '\0\0', '\x01', 'a', 'a\0', 'ab', '😀'],
    ...[Uint8Array.of(), Uint8Array.of(0, 255), [], [null], ['a'], ['a', 1], ['a', [2]], ['ab']],
  ];
  const { store } = openOn({ keys: 'ordered' });
  for (const key of new Random(1).shuffle([...keys])) store.put(key, 1);
  expect([...store.keys()]).toEqual(keys);
  expect(store.has(-0)).toBe(true);
  expect([...store.keys({ prefix: ['a'] })]).toEqual([['a'], ['a', 1], ['a', [2]]]);
  expect([...store.keys({ prefix: 'a', reverse: true })]).toEqual(['ab', 'a\0', 'a']);
});

test('a prefix of 0xff bytes stays inside its collection', () => {
  const { store } = openOn({ keys: 'bytes' });
  store.put(Uint8Array.of(255, 255, 1), 1);
  store.collection('next').put('', 1);
  expect(store.count({ prefix: Uint8Array.of(255, 255) })).toBe(1);
});

test('text is kept exactly, a leading byte-order mark included', () => {
  const { store } = openOn({ values: 'utf8' });
  const texts = ['', '\ufeffa', 'ü'.repeat(100), '😀\0'];
  for (const text of texts) store.put(text, text.repeat(50));
  expect(new Map(store.range())).toEqual(new Map(texts.map((text) => [text, text.repeat(50)])));
});

test('null, false and zero are values, not absence', () => {
  const { store } = openOn();
  const values = [null, false, 0, ''];
  for (const value of values) store.put(String(value), value);
  expect(store.getMany(values.map(String))).toEqual(values);
});

const circular = [];
circular.push(circular);

test.each([
  ['a number as a utf8 key', {}, 1, 1],
  ['half a surrogate pair', {}, 'a\ud800', 1],
  ['undefined as a value', {}, 'k', undefined],
  ['a cycle in JSON', {}, 'k', circular],
  ['bytes as JSON', {}, 'k', Buffer.of(1)],
  ['a string as bytes', { values: 'bytes' }, 'k', 'text'],
  ['NaN as a key', { keys: 'ordered' }, Number.NaN, 1],
  ['an object as a key', { keys: 'ordered' }, {}, 1],
  ['a key that nests without end', { keys: 'ordered' }, circular, 1],
])('%s is refused', (_, options, key, value) => {
  const { store } = openOn(options);
  expect([errorCodeOf(() => store.put(key, value)), store.count()]).toEqual([
    'INVALID_ARGUMENT',
    0,
  ]);
});

test('reading with another encoding gives the bytes, or an error that says why', () => {
  const { store, reopen } = openOn({ values: 'utf8' });
  store.put('k', 'hi');
  expect(store.withEncodings({ values: 'bytes' }).get('k')).toEqual(Uint8Array.of(104, 105));
  expect(reopen({ values: 'bytes' }).get('k')).toEqual(Uint8Array.of(104, 105));
  expect(errorCodeOf(() => reopen({ values: 'json' }).get('k'))).toBe('INCOMPATIBLE');
  expect(errorCodeOf(() => reopen({ values: 'yaml' }))).toBe('INVALID_ARGUMENT');
});
