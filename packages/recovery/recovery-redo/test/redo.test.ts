import { FloatgateError, KIB, MIB, Random, VirtualClock } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { openRedo } from '@floatgate/recovery-redo';
import {
  checkPowerCuts,
  effort,
  errorCodeOf,
  pageStoreWorkload,
  runPowerCuts,
  testPageStore,
} from '@floatgate/testkit';
import { expect, test } from 'vitest';

/** So small that most transactions evict dirty pages, and the table and the log keep filling. */
const tiny = {
  pageBytes: 1024,
  logPageBytes: 512,
  logBytes: 16 * KIB,
  tableBytes: 12 * KIB,
  memoryBytes: 24 * KIB,
  minRecords: 4,
};
const subject = { medium: createMemoryDevice, mount: (device) => openRedo(device, tiny) };
const reopen = (device, options?) =>
  openRedo(createMemoryDevice({ image: device.image() }), options);

function allocate(store, count) {
  const transaction = store.begin();
  const ids = Array.from({ length: count }, () => transaction.allocate());
  transaction.commit();
  return ids;
}

function put(store, id, bytes, offset = 0) {
  const transaction = store.begin();
  transaction.edit(id).set(bytes, offset);
  transaction.commit();
}

/** A device whose pages are all at home, so that a new store starts with an empty table. */
function deviceWithPages(count, options = {}) {
  const device = createMemoryDevice(options);
  const store = openRedo(device, { pageBytes: 1024, minRecords: 1 });
  const ids = allocate(store, count);
  store.checkpoint();
  return { device, ids };
}

function find(device, bytes) {
  const data = new Uint8Array(4 * MIB);
  device.read([{ offsetBytes: 0, data }]);
  return Buffer.from(data.buffer).indexOf(bytes);
}

function damage(device, bytes) {
  const offset = find(device, bytes);
  const sector = { offsetBytes: offset - (offset % 512), data: new Uint8Array(512) };
  device.read([sector]);
  sector.data[offset % 512] ^= 1;
  device.write([sector]);
}

testPageStore(test, subject);

test('commits survive power cuts, with torn and reordered writes', () => {
  const reach = ['checkpoints', 'pagesFlushed', 'pagesRedone'];
  const report = checkPowerCuts(subject, pageStoreWorkload({ transactionPages: 10 }), {
    reach,
    roundOperations: effort(40, 100),
  });
  expect(report.recoveryCuts).toBeGreaterThan(0);
});

test('the double write is what survives a torn page', () => {
  const boastful = (device) => ({
    traits: { ...device.traits, atomicWriteBytes: 1024 },
    read: (transfers) => device.read(transfers),
    write: (transfers) => device.write(transfers),
    flush: () => device.flush(),
  });
  const broken = { ...subject, mount: (device) => openRedo(boastful(device), tiny) };
  const { failures } = runPowerCuts(broken, pageStoreWorkload(), { cuts: 500 });
  expect(failures[0]).toMatch(/fails its checksum/);
});

test('a transaction larger than the frames writes no data page, and its abort does no I/O', () => {
  const { device, ids } = deviceWithPages(100);
  const store = openRedo(device, { memoryBytes: 64 * KIB, tableBytes: 40 * KIB });
  const start = device.io.snapshot();
  const stampAll = (byte) => {
    const transaction = store.begin();
    for (const id of ids) transaction.edit(id)[id] = byte;
    return transaction;
  };
  stampAll(1).commit();
  const doomed = stampAll(2);
  const beforeAbort = device.io.snapshot();
  doomed.abort();
  expect(device.io).toEqual(beforeAbort);
  expect(ids.map((id) => store.read(id)[id])).toEqual(ids.map(() => 1));
  expect(device.io.since(start)).toMatchObject({ flushes: 1, bytesWrittenFor: { data: 0 } });
  expect(store.counters.pagesRedone).toBeGreaterThan(100);
});

test('a checkpoint writes a young page with 16 records, but not one with 15 until it is old', () => {
  const { device, ids } = deviceWithPages(2, { atomicWriteBytes: 1024 });
  const store = openRedo(device, { maxAgeBytes: 40 * 4 * KIB });
  const written = () => {
    const before = device.io.snapshot();
    store.checkpoint();
    const { data, log } = device.io.since(before).bytesWrittenFor;
    return { data, log };
  };
  for (let count = 1; count <= 31; count++) put(store, ids[count % 2], [count]);
  expect(written()).toEqual({ data: 1024, log: 0 });
  expect(written().data).toBe(0);
  expect(reopen(device).read(ids[0])[0]).toBe(30);
  for (let count = 1; count <= 14; count++) put(store, ids[1], [count]);
  expect(written().data).toBe(1024);
});

test('uncommitted bytes never reach the device, though a checkpoint writes their page', () => {
  const { device, ids } = deviceWithPages(60);
  const store = openRedo(device, { memoryBytes: 38 * KIB, tableBytes: 14 * KIB });
  const [kept, secret] = [1, 2].map((seed) => new Random(seed).bytes(100));
  for (let count = 0; count < 16; count++) put(store, ids[0], [count, ...kept], 100 * (count % 8));
  const before = store.counters;
  const transaction = store.begin();
  for (let next = 0; store.counters.checkpoints === before.checkpoints; next++) {
    transaction.edit(ids[next]).set(secret, 900);
  }
  expect(store.counters.pagesFlushed).toBe(before.pagesFlushed + 1);
  expect(transaction.read(ids[0]).subarray(900, 1000)).toEqual(secret);
  expect(find(device, secret)).toBe(-1);
  transaction.commit();
  expect(find(device, secret)).toBeGreaterThan(0);
});

test('restart reads and writes no data page but the header, and redoes at first access', () => {
  const { device: first, ids } = deviceWithPages(20);
  const before = openRedo(first);
  for (const id of ids) put(before, id, [id]);
  const device = createMemoryDevice({ image: first.image() });
  const store = openRedo(device);
  expect(device.io).toMatchObject({ bytesReadFor: { data: 1024 }, bytesWrittenFor: { data: 0 } });
  expect(store.counters).toMatchObject({ checkpoints: 1, pagesRedone: 0 });
  expect([store.read(ids[7])[0], store.counters.pagesRedone]).toEqual([ids[7], 1]);
});

test('a group is forced when the buffer is over 80% full, at its deadline, or on demand', () => {
  const { device, ids } = deviceWithPages(1);
  const clock = new VirtualClock();
  const groupCommit = { clock, deadlineUs: 1000 };
  const store = openRedo(device, { groupCommit, logBufferBytes: 4 * KIB });
  const random = new Random(1);
  const waitingAfter = (length) => {
    put(store, ids[0], random.bytes(length));
    return store.counters.waitingCommits;
  };
  expect([1000, 1000, 1000, 300, 10].map(waitingAfter)).toEqual([1, 2, 3, 0, 1]);
  expect(reopen(device).read(ids[0])).not.toEqual(store.read(ids[0]));
  clock.nowUs = 1000;
  store.begin().abort();
  expect(reopen(device).read(ids[0])).toEqual(store.read(ids[0]));
  waitingAfter(10);
  store.sync();
  expect(reopen(device).read(ids[0])).toEqual(store.read(ids[0]));
  expect(store.counters.logForces).toBe(3);
});

test('a cut under group commit keeps a prefix of the commits, with all reported as durable', () => {
  const groupCommit = { clock: new VirtualClock(), deadlineUs: 1 };
  for (let cut = 1; cut < effort(30, 200); cut++) {
    const device = createMemoryDevice({ seed: cut });
    const store = openRedo(device, { ...tiny, groupCommit });
    const ids = allocate(store, 6);
    store.sync();
    let durable = 0;
    device.power.cutAfter(cut);
    const run = () => {
      for (let version = 1; ; version++) {
        const transaction = store.begin();
        for (const id of ids) transaction.edit(id).set([version, ...new Random(version).bytes(90)]);
        transaction.commit();
        durable = version - store.counters.waitingCommits;
      }
    };
    expect(errorCodeOf(run)).toBe('POWER_CUT');
    const versions = reopen(device, tiny)
      .readMany(ids)
      .map((page) => page[0]);
    expect(new Set(versions).size).toBe(1);
    expect(versions[0]).toBeGreaterThanOrEqual(durable);
  }
});

test.each([
  ['table', tiny],
  ['log', { ...tiny, tableBytes: 200 * KIB, memoryBytes: 300 * KIB }],
])('a transaction that outgrows the %s is refused, and the store goes on', (_, options) => {
  const device = createMemoryDevice();
  const store = openRedo(device, options);
  const ids = allocate(store, 30);
  const overfill = () => {
    const transaction = store.begin();
    for (const id of ids) transaction.edit(id).set(new Random(id).bytes(1000));
    transaction.commit();
  };
  expect(errorCodeOf(overfill)).toBe('TRANSACTION_TOO_LARGE');
  expect(store.counters.tableBytes).toBeLessThanOrEqual(options.tableBytes);
  put(store, ids[0], [5]);
  expect([...reopen(device).read(ids[0]).subarray(0, 2)]).toEqual([5, 0]);
});

test('a full device refuses the transaction, and takes smaller ones without end', () => {
  const device = createMemoryDevice({ capacityBytes: 256 * KIB });
  const store = openRedo(device, tiny);
  const fill = () => {
    for (;;) allocate(store, 1);
  };
  expect(errorCodeOf(fill)).toBe('DEVICE_FULL');
  expect(store.counters.pagesInUse).toBeGreaterThan(140);
  const again = openRedo(device, tiny);
  for (let count = 0; count < 300; count++) put(again, 1 + (count % 100), [count / 100 + 1]);
  expect(reopen(device).read(100)[0]).toBe(3);
});

test('a damaged last commit is a torn tail, but damage before it is an error', () => {
  const { device, ids } = deviceWithPages(1);
  const store = openRedo(device);
  const stamps = [1, 2, 3, 4].map((seed) => new Random(seed).bytes(12));
  for (const stamp of stamps) put(store, ids[0], stamp);
  damage(device, stamps[3]);
  device.flush();
  expect(reopen(device).read(ids[0]).subarray(0, 12)).toEqual(stamps[2]);
  damage(device, stamps[1]);
  expect(errorCodeOf(() => openRedo(device))).toBe('CORRUPT');
});

test('a read-only device opens, and refuses only writes', () => {
  const { device, ids } = deviceWithPages(1);
  put(openRedo(device), ids[0], [9]);
  device.write = () => {
    throw new FloatgateError('READ_ONLY', 'This device is read-only.');
  };
  const store = openRedo(device);
  expect(errorCodeOf(() => put(store, ids[0], [1]))).toBe('READ_ONLY');
  expect(store.read(ids[0])[0]).toBe(9);
});
