import { KIB, MIB, Random } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { openPageFtl } from '@floatgate/ftl-page';
import { createNand } from '@floatgate/nand';
import { paraAggr, paraSort } from '@floatgate/operators';
import { openWal } from '@floatgate/recovery-wal';
import { storeRows, unpackRows } from '@floatgate/rows';
import { openTable } from '@floatgate/table';
import { errorCodeOf } from '@floatgate/testkit';
import { openVolume } from '@floatgate/volume';
import { expect, test } from 'vitest';

const columns = [
  { name: 'key', type: 'integer' },
  { name: 'real', type: 'float' },
  { name: 'filler', type: 'text' },
];
const memoryBytes = 128 * KIB;
const orderBy = [{ column: 'key' }];
const aggregates = [{ kind: 'sum', column: 'key' }];
const valuesOf = (run) => [...unpackRows(run.columns, run)];
const shuffledRows = (count, width) =>
  new Random(1).shuffle(Array.from({ length: count }, (_, key) => [key, 0.5, 'x'.repeat(width)]));

function stored(rows) {
  const volume = openVolume(createMemoryDevice());
  return { volume, input: storeRows(volume, columns, rows), memoryBytes };
}

test('ParaAggr reads each page once, and gains until every domain is busy', () => {
  const chip = createNand({ capacityBytes: 256 * MIB });
  const device = openPageFtl(chip);
  const pages = openWal(device);
  openTable(pages, { columns }).load(shuffledRows(2048, 480));
  pages.checkpoint();
  const [one, four, eight, more] = [1, 4, 8, 32].map((domains) => {
    const input = openTable(openWal(device), { traits: device.traits }).snapshot();
    const startUs = chip.clock.nowUs;
    const run = paraAggr({ input, aggregates, domains, memoryBytes: MIB });
    expect(valuesOf(run)).toEqual([[1024 * 2047]]);
    expect(run.counters).toMatchObject({ pagesRead: input.size.pages, partialRows: domains });
    return chip.clock.nowUs - startUs;
  });
  // The chip has eight dies.
  expect(one / four).toBeGreaterThan(3.5);
  expect(one / eight).toBeGreaterThan(6.5);
  expect(eight / more).toBeLessThan(1.25);
});

test('what ParaSort writes does not depend on the width of the rows', () => {
  const written = (count, width) => {
    const query = stored(shuffledRows(count, width));
    const run = paraSort({ ...query, orderBy, temporary: query.volume.temporary() });
    expect(valuesOf(run).every(([key], at) => key === at)).toBe(true);
    return run.counters.tempPagesWritten;
  };
  expect(written(2000, 1000)).toBe(0);
  const narrow = written(8000, 40);
  expect(narrow).toBeGreaterThan(0);
  expect(written(8000, 400)).toBeLessThan(1.2 * narrow);
});

test('ParaSort fetches each page once if the rows fit, and only some pages for a limit', () => {
  const { input } = stored(shuffledRows(2000, 200));
  const pagesRead = (limit) => {
    const run = paraSort({ input, orderBy, limit, memoryBytes: 2 * MIB });
    valuesOf(run);
    return run.counters.pagesRead - input.size.pages;
  };
  expect([pagesRead(undefined), pagesRead(1)]).toEqual([input.size.pages, 1]);
});

test.each([
  [paraSort, { orderBy }],
  [paraAggr, { groupBy: ['key'], aggregates }],
])('a spilling operator keeps to its budget, and cleans up however it ends', (operator, plan) => {
  const { volume, ...query } = stored(shuffledRows(20_000, 10));
  const { usedBytes } = volume.usage();
  const buffers = new Set();
  const temporary = volume.temporary();
  const write = temporary.write.bind(temporary);
  temporary.write = (transfers) => {
    for (const { data } of transfers) buffers.add(data.buffer);
    write(transfers);
  };
  const run = operator({ ...query, ...plan, temporary });
  for (const batch of run) {
    buffers.add(batch.bytes.buffer);
    expect(volume.usage().usedBytes).toBeGreaterThan(usedBytes);
    break;
  }
  expect([...buffers].map(({ byteLength }) => byteLength)).toEqual([memoryBytes]);
  expect(volume.usage().usedBytes).toBe(usedBytes);
  expect(errorCodeOf(() => [...run])).toBe('CLOSED');
  expect(() => [...operator({ ...query, ...plan })]).toThrow(/temporary space/);
});

test('sums are exact where they can be, and otherwise say so', () => {
  const big = Number.MAX_SAFE_INTEGER;
  const sum = (column, values) => {
    const rows = values.map((value) => (column === 'key' ? [value, 0, ''] : [0, value, '']));
    return valuesOf(paraAggr({ ...stored(rows), aggregates: [{ kind: 'sum', column }] }))[0][0];
  };
  expect(sum('key', [big, big, 1, -big, -big])).toBe(1);
  expect(errorCodeOf(() => sum('key', [big, 1]))).toBe('VALUE_TOO_LARGE');
  expect(sum('real', Array(1000).fill(0.1))).toBe(100);
  expect(sum('real', [1, Infinity])).toBe(Infinity);
  expect(sum('real', [-Infinity, Infinity])).toBe(null);
});

test('a bad query is refused before anything is read', () => {
  const query = stored([]);
  const mistakes = [
    () => paraAggr({ ...query, aggregates: [] }),
    () => paraAggr({ ...query, aggregates: [{ kind: 'sum', column: 'filler' }] }),
    () => paraAggr({ ...query, aggregates: [{ kind: 'median', column: 'key' }] }),
    () => paraAggr({ ...query, aggregates: [{ kind: 'min' }] }),
    () => paraAggr({ ...query, aggregates, groupBy: ['missing'] }),
    () => paraAggr({ ...query, aggregates, domains: 0 }),
    () => paraSort({ ...query, orderBy: [] }),
    () => paraSort({ ...query, orderBy, limit: -1 }),
    () => paraSort({ ...query, orderBy, memoryBytes: 64 * KIB }),
  ];
  for (const mistake of mistakes) expect(errorCodeOf(mistake)).toBe('INVALID_ARGUMENT');
});
