import { KIB } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { openWal } from '@floatgate/recovery-wal';
import {
  checkPowerCuts,
  errorCodeOf,
  pageStoreWorkload,
  runPowerCuts,
  testPageStore,
} from '@floatgate/testkit';
import { expect, test } from 'vitest';

/** So small that most transactions spill, and checkpoints are frequent. */
const tiny = { pageBytes: 1024, memoryBytes: 12 * KIB, checkpointPages: 24 };
const subject = { medium: createMemoryDevice, mount: (device) => openWal(device, tiny) };

/** Commits `byte` to the root page. */
function stamp(wal, byte) {
  const transaction = wal.begin();
  transaction.root ||= transaction.allocate();
  transaction.edit(transaction.root).fill(byte);
  transaction.commit();
}

/** Flips a bit in the first sector that is full of `byte`. */
function damage(device, byte) {
  const data = new Uint8Array(512);
  let offsetBytes = -512;
  do {
    offsetBytes += 512;
    device.read([{ offsetBytes, data }]);
  } while (!data.every((found) => found === byte));
  data[9] ^= 1;
  device.write([{ offsetBytes, data }]);
}

testPageStore(test, subject);

test('commits survive power cuts, through spills and checkpoints', () => {
  checkPowerCuts(subject, pageStoreWorkload({ transactionPages: 10 }), { reach: ['checkpoints'] });
});

test('the power-cut runner catches a log that is never flushed', () => {
  const withoutFlush = (device) => Object.assign(device, { flush() {} });
  const broken = { ...subject, mount: (device) => openWal(withoutFlush(device), tiny) };
  expect(runPowerCuts(broken, pageStoreWorkload()).failures).not.toEqual([]);
});

test('a commit of one page costs one page of log and one flush', () => {
  const device = createMemoryDevice();
  const wal = openWal(device);
  stamp(wal, 1);
  const before = device.io.snapshot();
  stamp(wal, 2);
  expect(device.io.since(before)).toMatchObject({
    bytesWritten: 4096,
    flushes: 1,
    bytesWrittenFor: { log: 4096 },
  });
});

test('the log is reused, so a small device takes commits without end', () => {
  const wal = openWal(createMemoryDevice({ capacityBytes: 128 * KIB }));
  for (let count = 0; count < 500; count++) stamp(wal, count % 256);
  expect(wal.counters.checkpoints).toBeGreaterThan(50);
});

test('opening and reading write nothing', () => {
  const first = createMemoryDevice();
  stamp(openWal(first), 7);
  const device = createMemoryDevice({ image: first.image() });
  const wal = openWal(device);
  expect(wal.read(wal.root)[0]).toBe(7);
  expect(device.power.operations).toBe(0);
});

test('a damaged last commit is a torn tail, but damage before it is an error', () => {
  const device = createMemoryDevice();
  const wal = openWal(device);
  for (const byte of [1, 2, 3, 4]) stamp(wal, byte);
  damage(device, 4);
  expect(openWal(device).read(wal.root)[0]).toBe(3);
  damage(device, 2);
  expect(errorCodeOf(() => openWal(device))).toBe('CORRUPT');
});

test('a full device refuses the transaction, and takes a smaller one', () => {
  const device = createMemoryDevice({ capacityBytes: 256 * KIB });
  const wal = openWal(device, tiny);
  stamp(wal, 1);
  const greedy = wal.begin();
  const fill = () => {
    for (;;) greedy.allocate();
  };
  expect(errorCodeOf(fill)).toBe('DEVICE_FULL');
  greedy.abort();
  stamp(wal, 2);
  expect(openWal(device, tiny).read(wal.root)[0]).toBe(2);
});

test('an old snapshot holds the checkpoint back until it is released', () => {
  const wal = openWal(createMemoryDevice(), tiny);
  stamp(wal, 1);
  const snapshot = wal.snapshot();
  for (let count = 0; count < 40; count++) stamp(wal, 2);
  expect([snapshot.read(snapshot.root)[0], wal.counters.checkpoints]).toEqual([1, 0]);
  snapshot.release();
  stamp(wal, 3);
  expect(wal.counters.checkpoints).toBe(1);
  expect(errorCodeOf(() => snapshot.read(snapshot.root))).toBe('CLOSED');
});
