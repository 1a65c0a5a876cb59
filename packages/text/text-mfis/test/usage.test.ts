import { KIB, MIB, Random } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { openWal } from '@floatgate/recovery-wal';
import { errorCodeOf } from '@floatgate/testkit';
import { englishAnalyser, type Mfis, openMfis, plainAnalyser } from '@floatgate/text-mfis';
import { describe, expect, test } from 'vitest';

const newPages = () => openWal(createMemoryDevice());
const find = (index: Mfis, query: string, options = {}) =>
  index
    .search(query, options)
    .map(({ id }) => id)
    .sort()
    .join(' ');

describe.each([false, true])('queries, flushed: %s', (flush) => {
  const index = openMfis(newPages(), { fields: ['title', 'Main Text'] });
  const texts = {
    a: ['Cats', 'The cat is running after a dog.'],
    b: ['Dogs', 'A dog runs; fish swim (quickly).'],
    c: ['Fish', 'Straße, CAFÉ, ﬁn, hy\u00adphen, ΟΔΌΣ, 東京都, йод, 𝒜𝒷𝒸, supercalifragilistic'],
  };
  index.write(
    Object.entries(texts).map(([id, [title, text]]) => ({
      id,
      document: { title, 'Main Text': text },
    })),
    { flush },
  );

  test.each([
    ['cat fish', 'a b c'],
    ['run', 'a b'],
    ['dog AND fish', 'b'],
    ['cat dog NOT fish', 'a'],
    ['dog AND NOT fish OR cafe', 'a c'],
    ['NOT cat AND dog', 'b'],
    ['NOT cat', ''],
    ['cat and fish', 'a b c'],
    ['"dog running"', 'b'],
    ['“dog running”', 'b'],
    ['"cats the"', ''],
    ['qui*', 'b'],
    ['running*', 'a b'],
    ['title:dog', 'b'],
    ['main_text:(cat fish)', 'a b'],
    ['title: swim', 'b'],
    ['other:swim', 'b'],
    ['12" swim 3" cat', 'a b'],
    ['((swim AND', 'b'],
    ['OR ) "swim -cat', 'a b'],
    ['?! * "" ()', ''],
    ['strasse AND cafe\u0301 AND fin AND hyphen AND οδος AND abc', 'c'],
    ['"東京" AND ЙОД AND Supercalifragilistic', 'c'],
    ['"京東" иод', ''],
    ['йо*', 'c'],
  ])('%s finds "%s"', (query, ids) => expect(find(index, query)).toBe(ids));

  test('plain syntax has no operators', () => {
    expect(find(index, 'swim NOT "cat', { syntax: 'plain' })).toBe('a b');
  });

  test('any jumble is a query', () => {
    const random = new Random(1);
    const pieces = [
      '(',
      ')',
      '"',
      ' ',
      ' AND ',
      ' OR ',
      ' NOT ',
      '*',
      ':',
      'title:',
      'cat',
      '\ud800',
    ];
    for (let left = 500; left > 0; left--) {
      const query = Array.from({ length: random.below(12) }, () => random.pick(pieces)).join('');
      expect(find(index, query), query).toMatch(/^a?$/);
    }
  });
});

test('the analyser and the other settings are recorded', () => {
  const pages = newPages();
  const analyser = {
    ...englishAnalyser,
    name: 'no-articles-1',
    normalize: (word) => englishAnalyser.normalize(word).replace(/^(a|the)$/, ''),
  };
  openMfis(pages, { analyser }).add('a', 'walk the dogs');
  const index = openMfis(pages, { analyser });
  expect(['the', '"walks a dog"', '"walk dog"'].map((query) => find(index, query))).toEqual([
    '',
    'a',
    '',
  ]);
  for (const options of [{}, { analyser, fields: ['body'] }, { analyser, policy: 'no-merge' }])
    expect(errorCodeOf(() => openMfis(pages, options))).toBe('INCOMPATIBLE');

  const unstemmed = newPages();
  openMfis(unstemmed, { analyser: plainAnalyser }).add('a', 'dogs');
  expect(['dog', 'Dogs'].map((query) => find(openMfis(unstemmed), query))).toEqual(['', 'a']);
});

test('a write that fails changes nothing, even after it has flushed', () => {
  const index = openMfis(newPages(), { memoryBytes: 16 * KIB });
  index.add('kept', 'old');
  function* changes() {
    for (let number = 0; number < 500; number++)
      yield { id: `d${number}`, document: `new w${number}` };
    yield { id: 'kept', document: null };
    index.search('old');
  }
  expect(errorCodeOf(() => index.write(changes()))).toBe('BUSY');
  expect(index.counters.flushes).toBeGreaterThan(0);
  expect([index.size, find(index, 'old new')]).toEqual([1, 'kept']);
  expect([index.delete('kept'), index.delete('kept'), index.size]).toEqual([true, false, 0]);
});

test('a full device refuses a write, and keeps what it has', () => {
  const index = openMfis(openWal(createMemoryDevice({ capacityBytes: MIB })));
  index.add('kept', 'old');
  expect(errorCodeOf(() => index.add('large', 'new '.repeat(MIB / 2)))).toBe('DEVICE_FULL');
  expect(find(index, 'old new')).toBe('kept');
});

test('long ids and words, and a document of many pages, come back after reopening', () => {
  const pages = newPages();
  const id = `\ufeff${'é'.repeat(510)}`;
  const word = 'ж'.repeat(5000);
  openMfis(pages).add(id, `${word} ${'filler '.repeat(20_000)} last words`);
  const index = openMfis(pages);
  expect(find(index, `${word} AND "last words"`)).toBe(id);
  index.flush();
  expect(find(openMfis(pages), `${word} AND "last words"`)).toBe(id);
});

test('opening and searching write nothing', () => {
  const device = createMemoryDevice();
  const pages = openWal(device);
  const formatted = device.io.writes;
  expect(openMfis(pages).search('word')).toEqual([]);
  expect(device.io.writes).toBe(formatted);
});

test('bad arguments get coded errors', () => {
  const index = openMfis(newPages());
  const foreign = newPages();
  const transaction = foreign.begin();
  transaction.root = transaction.allocate();
  transaction.commit();
  const fixed = openMfis(newPages(), { postings: 'fixed' });
  const cases = {
    INVALID_ARGUMENT: [
      () => index.add('', 'text'),
      () => index.add(7, 'text'),
      () => index.add('\ud800', 'text'),
      () => index.add('a', undefined),
      () => index.add('a', ['text']),
      () => index.add('a', { body: 'text' }),
      () => index.add('a', { text: 7 }),
      () => index.write({ id: 'a', document: 'text' }),
      () => index.search(undefined),
      () => index.search('a', { limit: 0 }),
      () => index.search('a', { b: Number.NaN }),
      () => index.search('a', { weights: { body: 2 } }),
      () => openMfis(newPages(), { fields: ['a', 'a'] }),
      () => openMfis(newPages(), { policy: 'other' }),
      () => openMfis(newPages(), { analyser: 'english' }),
    ],
    KEY_TOO_LARGE: [() => index.add('x'.repeat(1025), 'text')],
    INVALID_INPUT: [
      () => index.search(`${'('.repeat(5000)}a${')'.repeat(5000)}`),
      () => index.search('a'.repeat(70_000)),
    ],
    UNSUPPORTED: [() => fixed.search('"a b"')],
    FOREIGN_FORMAT: [() => openMfis(foreign)],
    CLOSED: [() => [fixed.close(), fixed.search('a')]],
  };
  for (const [code, actions] of Object.entries(cases))
    for (const action of actions) expect(errorCodeOf(action), String(action)).toBe(code);
  expect(index.size).toBe(0);
});
