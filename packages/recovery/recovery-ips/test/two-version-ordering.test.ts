import { KIB, Random, readUint32, writeUint32 } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { openIps } from '@floatgate/recovery-ips';
import { effort, errorCodeOf } from '@floatgate/testkit';
import { openBTree } from '@floatgate/tree-btree';
import { expect, test } from 'vitest';

const ACCOUNTS = 120;
const key = (number) => Uint8Array.of(number);
const balanceOf = (tree, number) => readUint32(tree.get(key(number)) ?? new Uint8Array(4), 0);

/** An empty account is deleted, so that transfers split, merge and free pages. */
function setBalance(tree, number, balance) {
  const value = new Uint8Array(40);
  writeUint32(value, 0, balance);
  tree.write([{ key: key(number), value: balance === 0 ? null : value }]);
}

function balances(nodes) {
  const tree = openBTree(nodes);
  return Array.from({ length: ACCOUNTS }, (_, number) => balanceOf(tree, number));
}

function openBank(seed = 1) {
  const device = createMemoryDevice({ seed });
  const store = openIps(device, { pageBytes: 512, memoryBytes: 24 * KIB });
  const tree = openBTree(store);
  for (let number = 0; number < ACCOUNTS; number++) setBalance(tree, number, 1);
  return { device, store };
}

function* idle(turns) {
  for (let turn = 0; turn < turns; turn++) yield;
}

/** Clients that move whole balances about, and audit the total. `model` follows the commits. */
function bankClients(random, model, jobs) {
  const transfer = (from, to) => ({
    *run(nodes) {
      const tree = openBTree(nodes);
      const amount = balanceOf(tree, from);
      yield* idle(random.below(3));
      setBalance(tree, from, 0);
      yield;
      if (amount > 0) setBalance(tree, to, balanceOf(tree, to) + amount);
      return amount;
    },
    onCommit(amount) {
      model[from] -= amount;
      model[to] += amount;
    },
  });
  const audit = {
    isReadOnly: true,
    *run(nodes) {
      const tree = openBTree(nodes);
      let total = 0;
      for (let number = 0; number < ACCOUNTS; number++) {
        total += balanceOf(tree, number);
        if (number % 10 === 0) yield;
      }
      return total;
    },
    onCommit: (total) => expect(total).toBe(ACCOUNTS),
  };
  const job = () =>
    random.chance(0.1) ? audit : transfer(random.below(ACCOUNTS), random.below(ACCOUNTS));
  return Array.from({ length: 5 }, () => Array.from({ length: jobs }, job));
}

function runBank(seed, options) {
  const { device, store } = openBank();
  const model = balances(store);
  const report = store.interleave(bankClients(new Random(seed), model, 50), { seed, ...options });
  expect(report.commits).toBe(250);
  expect(balances(store)).toEqual(model);
  const reopened = openIps(createMemoryDevice({ image: device.image() }));
  expect(balances(reopened)).toEqual(model);
  expect(reopened.counters.pagesInUse).toBe(store.counters.pagesInUse);
  return report;
}

const seeds = Array.from({ length: effort(3, 40) }, (_, index) => index + 1);

test('under 2VTO no update is lost, audits see one snapshot, and no job aborts twice', () => {
  for (const seed of seeds) expect(runBank(seed, {}).maxAborts).toBe(1);
});

test.each([{ forcedSleep: false }, { protocol: 'optimistic' }])(
  '%o is as correct, but aborts jobs repeatedly',
  (options) => {
    for (const seed of seeds) expect(runBank(seed, options).maxAborts).toBeGreaterThan(1);
  },
);

test('under a file lock writers wait instead of conflicting', () => {
  const { store } = openBank();
  const writers = bankClients(new Random(1), balances(store), 30).map((jobs) =>
    jobs.filter((job) => !job.isReadOnly),
  );
  const report = store.interleave(writers, { protocol: 'file-lock' });
  expect(report.aborts).toBe(0);
  expect(report.waitedTurns).toBeGreaterThan(report.rounds);
  runBank(1, { protocol: 'file-lock' });
});

test('a seed repeats a schedule', () => {
  expect(runBank(1, {})).toEqual(runBank(1, {}));
});

/** A client that starts after `delay` rounds, and writes an account `hold` rounds after that. */
function writer(name, log, { delay = 0, hold = 0, linger = 0, account }) {
  const pause = { isReadOnly: true, run: () => idle(delay) };
  const job = {
    *run(nodes) {
      yield* idle(hold);
      setBalance(openBTree(nodes), account, 9);
      yield* idle(linger);
    },
    onCommit: (_, aborts) => log.push(`${name}:${aborts}`),
  };
  return delay > 0 ? [pause, job] : [job];
}

/** Leaves the pages of these accounts with room, so that a write touches one page only. */
function roomyBank(accounts) {
  const { store } = openBank();
  const tree = openBTree(store);
  for (const account of accounts) setBalance(tree, account, 1);
  return store;
}

test.each([
  [
    'commits keep the order of beginning',
    [
      { hold: 20, account: 3 },
      { delay: 2, account: 100 },
    ],
    ['a:0', 'b:0'],
  ],
  [
    'the oldest takes a lock from its holder',
    [
      { hold: 9, account: 3 },
      { delay: 2, account: 3 },
    ],
    ['a:0', 'b:1'],
  ],
  [
    'any other gives way to the first updater, and goes to the back',
    [
      { hold: 40, account: 100 },
      { delay: 2, hold: 9, account: 3 },
      { delay: 5, account: 3 },
    ],
    ['a:0', 'c:0', 'b:1'],
  ],
  [
    'a page newer than the snapshot cannot be written',
    [
      { linger: 6, account: 3 },
      { delay: 2, hold: 20, account: 3 },
    ],
    ['a:0', 'b:1'],
  ],
])('%s', (_, plans, expected) => {
  const log = [];
  roomyBank([3, 100]).interleave(plans.map((plan, index) => writer('abc'[index], log, plan)));
  expect(log).toEqual(expected);
});

test('a reader neither waits for a locked page nor sees a commit after its start', () => {
  const log = [];
  const reader = {
    isReadOnly: true,
    *run(nodes) {
      for (let turn = 0; turn < 20; turn++) yield expect(balanceOf(openBTree(nodes), 3)).toBe(1);
    },
    onCommit: () => log.push('reader'),
  };
  const report = roomyBank([3]).interleave([[reader], writer('a', log, { linger: 5, account: 3 })]);
  expect([log, report.waitedTurns, report.aborts]).toEqual([['a:0', 'reader'], 0, 0]);
});

test('an error in one job rolls back the unfinished ones, and leaves the store usable', () => {
  const { store } = openBank();
  const misdeclared = {
    isReadOnly: true,
    *run(nodes) {
      yield* idle(3);
      expect(errorCodeOf(() => store.begin())).toBe('BUSY');
      setBalance(openBTree(nodes), 0, 5);
    },
  };
  const clients = [[misdeclared], writer('a', [], { linger: 9, account: 119 })];
  expect(errorCodeOf(() => store.interleave(clients))).toBe('READ_ONLY');
  setBalance(openBTree(store), 118, 1);
  expect(balances(store)).toEqual(new Array(ACCOUNTS).fill(1));
  expect(errorCodeOf(() => store.interleave([], { protocol: 'none' }))).toBe('INVALID_ARGUMENT');
});

test.each(['2vto', 'optimistic'])(
  'a power cut under %s keeps every acknowledged job, and half of none',
  (protocol) => {
    for (let cutAt = 1; cutAt <= effort(20, 300); cutAt++) {
      const { device, store } = openBank(cutAt);
      const model = balances(store);
      device.power.cutAfter(cutAt);
      const clients = bankClients(new Random(cutAt), model, 100);
      expect(errorCodeOf(() => store.interleave(clients, { protocol, seed: cutAt }))).toBe(
        'POWER_CUT',
      );
      const found = balances(openIps(createMemoryDevice({ image: device.image() })));
      // The interrupted transfer may have happened.
      const changes = found.map((balance, at) => balance - model[at]).filter(Boolean);
      expect(changes).toEqual(changes.length === 0 ? [] : [changes[0], -changes[0]]);
    }
  },
);
