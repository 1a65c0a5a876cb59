import { describe, expect, it } from 'vitest';
import { builtInWorkloads, recordStream, runWorkload, sensorLog, ycsb } from '../src/index.js';

const size = { records: 120, operations: 300 };

/** A model store that logs its calls, and can be made to drop one write. */
function play(workload, { seed = 1, dropsWrite = (_kind: string, _key: string) => false } = {}) {
  const records = new Map<string, string>();
  const calls: [kind: string, key: string][] = [];
  const access = {
    get(key) {
      calls.push(['get', key]);
      return records.get(key);
    },
    put(key, value) {
      calls.push([records.has(key) ? 'update' : 'insert', key]);
      if (!dropsWrite(records.has(key) ? 'update' : 'insert', key)) records.set(key, value);
    },
    delete(key) {
      calls.push(['delete', key]);
      if (!dropsWrite('delete', key)) records.delete(key);
    },
    range({ gte = '', lt = '\uffff', limit = Number.POSITIVE_INFINITY }) {
      calls.push(['range', gte]);
      const keys = [...records.keys()].filter((key) => key >= gte && key < lt).sort();
      return keys.slice(0, limit).map((key) => [key, records.get(key)]);
    },
  };
  const script = workload.start(seed);
  for (const operation of script.load) operation.apply(access);
  calls.length = 0;
  for (const operation of script.run) operation.apply(access);
  const measured = [...calls];
  return { calls: measured, live: script.verify(access, () => {}), records };
}

describe.each([...builtInWorkloads])('%s', (name, create) => {
  it('repeats with its seed, and differs with another', () => {
    const first = play(create(size));
    expect(first.live).toBe(first.records.size);
    expect(play(create(size))).toEqual(first);
    expect(play(create(size), { seed: 2 }).records).not.toEqual(first.records);
  });

  it('notices a record that the store lost', () => {
    const lost = [...play(create(size)).records.keys()].at(-1);
    expect(() => play(create(size), { dropsWrite: (_, key) => key === lost })).toThrow(
      /is missing/,
    );
  });

  it('runs on a stack, down to one record', () => {
    const result = runWorkload(create(size), 'btree/wal/memory', { batch: 7 });
    expect(result).toMatchObject({ operations: 300, records: play(create(size)).live });
    expect(result.hostBytesWritten > 0).toBe(name !== 'ycsb-c');
    expect(play(create({ records: 1, operations: 120 })).live).toBeGreaterThan(0);
  });
});

it.each(['ycsb-a', 'ycsb-f', 'sensor-log', 'tpcc'])('%s notices stale values', (name) => {
  const workload = builtInWorkloads.get(name)?.(size);
  expect(() => play(workload, { dropsWrite: (kind) => kind === 'update' })).toThrow(/wrong value/);
});

it.each(['sensor-log', 'tpcc'])('%s notices a lost delete', (name) => {
  const workload = builtInWorkloads.get(name)?.(size);
  expect(() => play(workload, { dropsWrite: (kind) => kind === 'delete' })).toThrow(
    /should not be there/,
  );
});

describe('YCSB', () => {
  it.each([
    ['a', { get: 0.5, update: 0.5 }],
    ['b', { get: 0.95, update: 0.05 }],
    ['c', { get: 1 }],
    ['d', { get: 0.95, insert: 0.05 }],
    ['e', { range: 0.95, insert: 0.05 }],
    ['f', { get: 1, update: 0.5 }],
  ] as const)('mixes %s as published', (mix, shares) => {
    const { calls } = play(ycsb(mix, { records: 20, operations: 1000 }));
    expect(new Set(calls.map(([kind]) => kind))).toEqual(new Set(Object.keys(shares)));
    for (const [kind, share] of Object.entries(shares)) {
      expect(Math.abs(calls.filter((call) => call[0] === kind).length / 1000 - share)).toBeLessThan(
        0.04,
      );
    }
  });

  it('gives the hottest of 1,000 records the share that Zipf predicts', () => {
    const hits = new Map();
    for (const [, key] of play(ycsb('c', { records: 1000, operations: 10_000 })).calls)
      hits.set(key, (hits.get(key) ?? 0) + 1);
    const zeta = Array.from({ length: 1000 }, (_, rank) => (rank + 1) ** -0.99).reduce(
      (sum, term) => sum + term,
    );
    expect((Math.max(...hits.values()) / 10_000) * zeta).toBeCloseTo(1, 1);
  });
});

describe('a stream of records', () => {
  const stream = (keys) =>
    recordStream('in.csv', () => keys.map((key, at) => ({ key, value: `v${at}` })));

  it('keeps the last record of each key, or every record without keys', () => {
    expect(play(stream(['a', 'b', 'a'])).live).toBe(2);
    expect(play(stream([undefined, undefined, undefined])).live).toBe(3);
  });

  it('notices a lost replacement', () => {
    expect(() =>
      play(stream(['a', 'b', 'a']), { dropsWrite: (kind) => kind === 'update' }),
    ).toThrow(/"a" has a wrong value/);
  });

  it('names the line of a key that is too large', () => {
    expect(() => runWorkload(stream(['a', 'k'.repeat(2000)]), 'btree/wal/memory')).toThrow(
      /^in.csv, line 2: /,
    );
  });
});

describe('runWorkload', () => {
  const log = sensorLog({ records: 500, operations: 400 });

  it('measures the operations and not the load, with about one sync for a batch', () => {
    const result = runWorkload(log, 'btree/wal/memory', { batch: 40 });
    expect(result.latencyUs?.count).toBe(10);
    expect(result.syncs).toBeGreaterThanOrEqual(10);
    expect(result.syncs).toBeLessThan(13);
    expect(result.nandBytesWritten).toBeUndefined();
  });

  it('shows the cost of collection on aged flash, the same each time', () => {
    const run = (age) => runWorkload(log, 'btree/wal/ftl-page/nand-mlc', { age, isTiny: true });
    const [fresh, aged] = [run(false), run(true)];
    expect(aged.hostBytesWritten).toBe(fresh.hostBytesWritten);
    expect(aged.writeAmplification).toBeGreaterThan(Number(fresh.writeAmplification));
    expect(aged.erases).toBeGreaterThan(Number(fresh.erases));
    expect(Number(aged.latencyUs?.mean) * 400).toBeCloseTo(Number(aged.simulatedUs), 0);
    expect({ ...run(true), wallUs: 0 }).toEqual({ ...aged, wallUs: 0 });
  });
});
