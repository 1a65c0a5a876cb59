import { equalBytes, isFloatgateError, MIB, Random } from '@floatgate/core';
import { effort, errorCodeOf } from '@floatgate/testkit';
import { describe, expect, test } from 'vitest';
import { PROTOCOLS, put, reopen, storeWith } from './helpers.js';

describe.each(PROTOCOLS)('%s', (commitProtocol) => {
  test('a snapshot stays as it was across merges, and across the commit of an earlier write', () => {
    const { store } = storeWith(20, { commitProtocol });
    put(store, [6, 7], [1]);
    const late = store.begin();
    for (let id = 7; id <= 20; id++) late.edit(id)[0] = 2;
    const snapshot = store.snapshot();
    const seen = snapshot.readMany([6, 7]).map((page) => page.slice());
    late.commit();
    const random = new Random(1);
    const before = store.counters;
    for (let count = 0; count < 30; count++) {
      put(store, [6], random.bytes(20));
      store.checkpoint();
    }
    expect(store.counters.consistencyMerges - before.consistencyMerges).toBeGreaterThan(2);
    expect(snapshot.readMany([6, 7])).toEqual(seen);
    expect([seen[1][0], store.read(7)[0]]).toEqual([1, 2]);
    snapshot.release();
    expect(errorCodeOf(() => snapshot.read(6))).toBe('CLOSED');
  });

  test('a long reader holds no merge back, and its block is erased only after it ends', () => {
    const { chip, store } = storeWith(20, { commitProtocol });
    put(store, [6], [1]);
    const reader = store.snapshot({ isLong: true });
    const random = new Random(1);
    for (let count = 0; count < 60; count++) put(store, [6], random.bytes(400));
    store.checkpoint();
    expect(store.counters.merges).toBeGreaterThan(5);
    expect(store.counters).toMatchObject({ consistencyBytes: 0, retainedUnits: 1 });
    expect([...reader.read(6).subarray(0, 2)]).toEqual([1, 0]);
    expect(reopen(chip).read(6)).toEqual(store.read(6));
    const { erases } = chip.io;
    reader.release();
    store.begin().abort();
    expect([store.counters.retainedUnits, chip.io.erases - erases]).toEqual([0, 1]);
  });

  test('a snapshot that exhausts the chip stops writes only until it is released', () => {
    const { store } = storeWith(20, { commitProtocol }, { capacityBytes: MIB / 4 });
    const snapshot = store.snapshot();
    const random = new Random(1);
    const fill = () => {
      for (;;) put(store, [6], random.bytes(1000));
    };
    expect(errorCodeOf(fill)).toBe('DEVICE_FULL');
    expect(snapshot.read(6).some(Boolean)).toBe(false);
    snapshot.release();
    for (let count = 0; count < 100; count++) put(store, [6], random.bytes(1000));
    expect(store.read(6).some(Boolean)).toBe(true);
  });

  test('interleaved writers and readers match a model of snapshot isolation', () => {
    const random = new Random(3);
    const { chip, store } = storeWith(24, { commitProtocol }, { capacityBytes: 4 * MIB });
    const ids = Array.from({ length: 24 }, (_, index) => index + 1);
    let committed = new Map(ids.map((id) => [id, new Uint8Array(store.pageBytes)]));
    const open = new Set();
    const outcomes = { commits: 0, conflicts: 0 };

    function write(session, id) {
      const isTaken = [...open].some((other) => other !== session && other.written.has(id));
      const mustConflict = isTaken || session.start.get(id) !== committed.get(id);
      const page = (session.written.get(id) ?? session.start.get(id)).slice();
      page.copyWithin(4, 0, 200).set(random.bytes(random.pick([8, 8, 8, 700])));
      try {
        session.handle.edit(id).set(page);
        session.written.set(id, page);
        expect(mustConflict).toBe(false);
      } catch (error) {
        if (!mustConflict || !isFloatgateError(error, 'CONFLICT')) throw error;
        outcomes.conflicts++;
        end(session, false);
      }
    }

    function end(session, commits) {
      open.delete(session);
      if (session.handle.release) return session.handle.release();
      if (!commits) return session.handle.abort();
      session.handle.commit();
      committed = new Map([...committed, ...session.written]);
      outcomes.commits++;
    }

    for (let step = 0; step < effort(1200, 20_000); step++) {
      if (open.size < 4) {
        const isLong = random.chance(0.5);
        const handle = random.chance(0.3) ? store.snapshot({ isLong }) : store.begin();
        open.add({ handle, start: committed, written: new Map() });
      }
      const session = random.pick([...open]);
      const id = random.pick(ids);
      const expected = session.written.get(id) ?? session.start.get(id);
      expect(equalBytes(session.handle.read(id), expected), `step ${step}`).toBe(true);
      const isWriter = 'edit' in session.handle;
      if (random.chance(isWriter ? 0.25 : 0.05)) end(session, random.chance(0.9));
      else if (isWriter) write(session, id);
      if (!random.chance(0.005)) continue;
      const found = reopen(chip).readMany(ids);
      expect(ids.every((id) => equalBytes(found[id - 1], committed.get(id)))).toBe(true);
    }
    const { consistencyMerges, overflowBlocks } = store.counters;
    expect(Math.min(consistencyMerges, overflowBlocks, ...Object.values(outcomes))).toBeGreaterThan(
      0,
    );
  });
});

test('two transactions that allocate conflict, and one that only edits does not', () => {
  const { store } = storeWith(3, {});
  const [first, second, third] = [store.begin(), store.begin(), store.begin()];
  first.root = first.allocate();
  expect(errorCodeOf(() => second.allocate())).toBe('CONFLICT');
  second.abort();
  third.edit(1)[0] = 1;
  first.commit();
  third.commit();
  expect([store.root, store.read(1)[0]]).toEqual([4, 1]);
});
