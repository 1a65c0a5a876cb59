import { KIB, MIB, Random, VirtualClock } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { createSmartDevice, runQuery } from '@floatgate/device-smart';
import { openPageFtl } from '@floatgate/ftl-page';
import { createNand, mqsim } from '@floatgate/nand';
import { openWal } from '@floatgate/recovery-wal';
import { unpackRows } from '@floatgate/rows';
import { openTable } from '@floatgate/table';
import { errorCodeOf, testBlockDevice } from '@floatgate/testkit';
import { describe, expect, test } from 'vitest';

const typed = (types) => Object.entries(types).map(([name, type]) => ({ name, type }));
const saleColumns = typed({ note: 'text', item: 'integer', count: 'integer', price: 'float' });
const itemColumns = typed({ kind: 'text', id: 'integer' });
const total = { aggregates: [{ kind: 'sum', of: ['*', 'count', 'price'] }] };
const valuesOf = (run) => [...unpackRows(run.columns, run)];
const multiset = (rows) => rows.map((row) => JSON.stringify(row)).sort();
const smartMemory = (below = createMemoryDevice(), options = {}) =>
  createSmartDevice(below, { clock: new VirtualClock(), ...options });

function salesOf(count) {
  const random = new Random(count);
  const orNull = (value) => (random.chance(0.1) ? null : value);
  return Array.from({ length: count }, () => [
    orNull(random.pick(['gift', 'gifted', 'gif', 'x'.repeat(600)])),
    orNull(random.below(120)),
    orNull(random.below(10)),
    orNull(random.below(400) / 4),
  ]);
}

/** Loads a table and checkpoints it. `cold` opens it again with nothing cached. */
function store(device, rows, layout = 'pax', columns = saleColumns) {
  const pages = openWal(device);
  openTable(pages, { columns, layout }).load(rows);
  pages.checkpoint();
  return { cold: () => openTable(openWal(device)).snapshot() };
}

describe.each([
  ['the whole', (device) => device],
  ['a partition', (device) => device.partition({ offsetBytes: MIB, lengthBytes: 2 * MIB })],
])('%s', (_, choose) => {
  const mount = (below) => choose(smartMemory(below));
  testBlockDevice(test, { medium: createMemoryDevice, mount });
});

test.each(['row', 'pax'])('on %s pages, device, host and plain code agree', (layout) => {
  const device = smartMemory();
  const sales = salesOf(2000);
  const items = Array.from({ length: 150 }, (_, at) => [`k${at % 3}`, at % 7 ? at % 100 : null]);
  const from = store(device, sales, layout).cold();
  const table = storeBeside(device, items, layout);
  const join = { table, on: ['item', 'id'] };
  const pairs = sales.flatMap((sale) =>
    items.filter(([, id]) => id !== null && id === sale[1]).map((item) => [...sale, ...item]),
  );
  const prices = sales.filter((sale) => sale[0] === 'gift' && sale[3] !== null).map((s) => s[3]);
  const sum = (numbers) => numbers.reduce((left, right) => left + right, 0);
  const all = ['count', 'sum', 'avg', 'min', 'max'].map((kind) => ({ kind, of: 'price' }));
  const cases = [
    [{ select: ['price', 'note'] }, sales.map(([note, , , price]) => [price, note])],
    [
      { where: ['not', ['or', ['<', 'count', 5], ['>=', 'price', 50]]], select: ['item'] },
      sales.filter(([, , n, p]) => n >= 5 && p !== null && p < 50).map((sale) => [sale[1]]),
    ],
    [
      { where: ['and', ['startsWith', 'note', 'gift'], ['isNull', 'count']], select: ['note'] },
      sales.filter(([note, , n]) => note?.startsWith('gift') && n === null).map(([note]) => [note]),
    ],
    [
      { where: ['equals', 'note', 'gift'], aggregates: all },
      [
        [
          prices.length,
          sum(prices),
          sum(prices) / prices.length,
          Math.min(...prices),
          Math.max(...prices),
        ],
      ],
    ],
    [{ where: ['/', 1, 0], aggregates: all }, [[0, null, null, null, null]]],
    [{ aggregates: [{ kind: 'count' }] }, [[2000]]],
    [{ join, select: ['kind', 'price'] }, pairs.map((pair) => [pair[4], pair[3]])],
    [
      {
        join,
        where: ['!=', 'id', 3],
        aggregates: [{ kind: 'sum', of: ['if', ['equals', 'kind', 'k1'], ['-', 'count', 1], 0] }],
      },
      [
        [
          sum(
            pairs.filter((p) => p[5] !== 3 && p[4] === 'k1' && p[2] !== null).map((p) => p[2] - 1),
          ),
        ],
      ],
    ],
  ];
  for (const [query, expected] of cases) {
    const pushed = runQuery({ from, ...query }, { device });
    expect(multiset(valuesOf(pushed))).toEqual(multiset(expected));
    expect(pushed.hostReason).toBeUndefined();
    expect(multiset(valuesOf(runQuery({ from, ...query })))).toEqual(multiset(expected));
  }
});

function storeBeside(device, rows, layout) {
  const partition = device.partition({ offsetBytes: 32 * MIB, lengthBytes: 16 * MIB });
  return store(partition, rows, layout, itemColumns).cold();
}

function onFlash(rowCount) {
  const chip = createNand({ preset: mqsim, pagesPerBlock: 16, capacityBytes: 512 * MIB });
  const ftl = openPageFtl(chip);
  store(createSmartDevice(ftl, { clock: chip.clock }), salesOf(rowCount));
  return (options, isPushed) => {
    const device = createSmartDevice(ftl, { clock: chip.clock, ...options });
    const from = openTable(openWal(device)).snapshot();
    const [startUs, before, io] = [chip.clock.nowUs, device.counters, chip.io.snapshot()];
    const [[sum]] = valuesOf(runQuery({ from, ...total }, isPushed ? { device } : {}));
    const spent = Object.entries(device.counters).map(([name, now]) => [name, now - before[name]]);
    const flashPages = chip.io.since(io).bytesRead / (8 * KIB);
    const timeUs = chip.clock.nowUs - startUs;
    return { sum, timeUs, flashPages, pages: from.size.pages, ...Object.fromEntries(spent) };
  };
}

test('only the result crosses the bus, and the gain is bounded by the path and by the CPU', () => {
  const measure = onFlash(16_000);
  const [small, pushed, host] = [onFlash(1000)({}, true), measure({}, true), measure({}, false)];
  expect(pushed.sum).toBe(host.sum);
  expect(pushed.pages).toBeGreaterThan(10 * small.pages);
  for (const run of [small, pushed, host]) expect(run.flashPages).toBe(run.pages);
  expect(pushed.busBytes).toBeLessThan(Math.min(512, small.busBytes + 32));
  expect([host.busBytes, host.cpuSteps]).toEqual([host.pages * 8 * KIB, 0]);
  expect(pushed.pathBytes).toBe(host.pathBytes);

  const speedup = (options) => host.timeUs / measure(options, true).timeUs;
  expect(speedup({ stepsPerUs: 1e9 })).toBeGreaterThan(2.5);
  expect(speedup({ stepsPerUs: 1e9 })).toBeLessThanOrEqual(1560 / 550);
  expect(speedup({ stepsPerUs: 5 })).toBeLessThan(1);
  expect(speedup({ stepsPerUs: 5, cores: 4 }) / speedup({ stepsPerUs: 5 })).toBeCloseTo(2, 0);
});

test('dirty pages and moved rows stay with the host, and a snapshot outlasts later writes', () => {
  const device = smartMemory();
  const pages = openWal(device);
  const table = openTable(pages, { columns: saleColumns });
  const ask = (from, on = device) => {
    const run = runQuery({ from, ...total }, { device: on });
    return [valuesOf(run)[0][0], run.hostReason === undefined ? 'device' : 'host'];
  };
  const [id] = table.write([{ insert: ['', 1, 2, 3] }]);
  const first = table.snapshot();
  expect(ask(first)).toEqual([6, 'host']);
  pages.checkpoint();
  expect([ask(first), ask(first, smartMemory())]).toEqual([
    [6, 'device'],
    [6, 'host'],
  ]);
  table.write([{ update: id, values: ['', 1, 2, 4] }]);
  pages.checkpoint();
  const second = table.snapshot();
  expect([ask(first), ask(second)]).toEqual([
    [6, 'device'],
    [8, 'host'],
  ]);
  for (const snapshot of [first, second]) snapshot.release();
  table.write([{ insert: ['x'.repeat(9000), 1, 1, 1] }]);
  pages.checkpoint();
  expect(ask(table.snapshot())).toEqual([9, 'host']);
});

test('threads and memory are granted to one session at a time, and the host takes what is left', () => {
  const device = smartMemory();
  const from = store(device, salesOf(1000)).cold();
  const items = Array.from({ length: 1000 }, (_, id) => ['k'.repeat(100), id]);
  const join = { table: storeBeside(device, items, 'row'), on: ['item', 'id'] };
  const query = { from, join, select: ['kind'] };
  const reasonWith = (grant) => {
    const run = runQuery(query, { device, grant });
    expect(valuesOf(run)).toHaveLength(salesOf(1000).filter((sale) => sale[1] !== null).length);
    return run.hostReason;
  };
  expect(reasonWith({ memoryBytes: 64 * KIB })).toMatch(/does not fit/);
  for (const _ of runQuery(query, { device, grant: { threads: 1, memoryBytes: MIB } })) {
    expect(reasonWith({ threads: 2 })).toMatch(/taken/);
    expect(reasonWith({ memoryBytes: 16 * MIB })).toMatch(/taken/);
    expect(reasonWith({})).toBeUndefined();
    break;
  }
  expect(reasonWith({ threads: 2, memoryBytes: 16 * MIB })).toBeUndefined();
  expect(errorCodeOf(() => device.get(1))).toBe('CLOSED');
  expect(() => valuesOf(runQuery(query, { memoryBytes: 64 * KIB }))).toThrow(/does not fit/);
  const releaseMidway = () => {
    for (const _ of runQuery(query, { device })) from.release();
  };
  expect(errorCodeOf(releaseMidway)).toBe('CLOSED');
});

test('the device reads the stored bytes, and notices damage that the host has cached round', () => {
  const device = smartMemory();
  const from = store(device, salesOf(100)).cold();
  const expected = valuesOf(runQuery({ from, ...total }));
  const sector = { offsetBytes: from.locate().offsetsBytes[1], data: new Uint8Array(512) };
  device.read([sector]);
  sector.data[300] ^= 1;
  device.write([sector]);
  expect(valuesOf(runQuery({ from, ...total }))).toEqual(expected);
  expect(errorCodeOf(() => valuesOf(runQuery({ from, ...total }, { device })))).toBe('CORRUPT');
});

test('a bad query is refused before anything is read', () => {
  const from = store(smartMemory(), []).cold();
  let deep = 1;
  for (let level = 0; level < 100_000; level++) deep = ['not', deep];
  const filters = ['missing', 'note', ['%', 1, 2], ['+', 1], ['equals', 'count', 'a'], null, deep];
  const mistakes = [
    {},
    { aggregates: [{ kind: 'median' }] },
    { join: { table: from, on: ['item', 'note'] }, ...total },
    { join: { table: from, on: ['item', 'item'] }, select: ['price'] },
    ...filters.map((where) => ({ where, ...total })),
  ];
  for (const query of mistakes)
    expect(errorCodeOf(() => runQuery({ from, ...query }))).toBe('INVALID_ARGUMENT');
});
