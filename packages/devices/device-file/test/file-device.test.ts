import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { equalBytes, MIB, PowerSwitch, Random } from '@floatgate/core';
import { openFileDevice, openTemporaryFileDevice } from '@floatgate/device-file';
import { errorCodeOf, testBlockDevice } from '@floatgate/testkit';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { bundleInto, scratchPaths } from './support.js';

const newPath = scratchPaths();
const opened = [];
afterEach(() => {
  for (const device of opened.splice(0)) device.close();
});

function open(options = {}, path = newPath()) {
  opened.push(openFileDevice(path, options));
  return opened.at(-1);
}

const hasDirect = !errorCodeOf(() => openFileDevice(newPath(), { direct: true }).close());
const page = (index, byte = 0) => ({
  offsetBytes: index * 4096,
  data: new Uint8Array(4096).fill(byte),
});
const scattered = (count, byteOf) =>
  Array.from({ length: count }, (_, index) => page(2 * index, byteOf(index)));
const fail = (code) => () => {
  throw Object.assign(new Error(code), { code });
};

/** Every call moves only part of what it was asked to. */
function shortCalls() {
  const random = new Random(1);
  const some = (length) => random.between(1, length);
  const cut = (buffers) => {
    const kept = buffers.slice(0, some(buffers.length));
    return kept.with(-1, kept.at(-1).subarray(0, some(kept.at(-1).length)));
  };
  return {
    readSync: (fd, data, start, length, at) => fs.readSync(fd, data, start, some(length), at),
    writeSync: (fd, data, start, length, at) => fs.writeSync(fd, data, start, some(length), at),
    readvSync: (fd, buffers, at) => fs.readvSync(fd, cut(buffers), at),
    writevSync: (fd, buffers, at) => fs.writevSync(fd, cut(buffers), at),
  };
}

describe.each([
  ['buffered', {}],
  ['short calls', { fileSystem: shortCalls() }],
  ...(hasDirect ? [['direct', { direct: true }]] : []),
])('%s', (_, options) => {
  testBlockDevice(test, {
    medium({ image }) {
      const path = newPath();
      if (image) fs.writeFileSync(path, image);
      return { path, power: new PowerSwitch(), image: () => fs.readFileSync(path) };
    },
    mount: ({ path }) => open(options, path),
  });

  test('batches of many and of large requests match the file, with zeros past its end', () => {
    const random = new Random(2);
    const path = newPath();
    const device = open(options, path);
    const model = new Uint8Array(9 * MIB);
    model.set(random.bytes(8 * MIB + 512));
    const split = (bytes) => {
      const transfers = [{ offsetBytes: 0, data: bytes.subarray(0, 3 * MIB) }];
      for (let at = 3 * MIB; at < bytes.length; at += transfers.at(-1).data.length) {
        const lengthBytes = random.pick([512, 3584, 4096, 4096]);
        transfers.push({ offsetBytes: at, data: bytes.subarray(at, at + lengthBytes) });
      }
      return random.shuffle(transfers);
    };
    const writes = split(model.subarray(0, 8 * MIB + 512));
    device.write(writes.slice(0, 600));
    device.write(writes.slice(600));
    expect(equalBytes(fs.readFileSync(path), model.subarray(0, 8 * MIB + 512))).toBe(true);
    const found = new Uint8Array(model.length).fill(0xaa);
    device.read(split(found));
    expect(equalBytes(found, model)).toBe(true);
  });
});

test('adjacent requests share one system call', () => {
  const calls = [];
  const writevSync = (fd, buffers, at) => {
    calls.push([at / 4096, buffers.length]);
    return fs.writevSync(fd, buffers, at);
  };
  const device = open({ fileSystem: { writevSync } });
  device.write([8, 1, 7, 0, 2].map((index) => page(index)));
  expect(calls.join(' ')).toBe('0,3 7,2');
  expect(device.counters.coalescedRequests).toBe(3);
});

test('creating syncs the folder that really holds the file, and flushing syncs the file', () => {
  const [link, target] = [newPath(), newPath()];
  fs.symlinkSync(target, link);
  const synced = [];
  const note = (fd) => synced.push(fs.fstatSync(fd).ino);
  const fileSystem = { fsyncSync: note, fdatasyncSync: note };
  const device = open({ fileSystem }, link);
  device.write([page(0)]);
  device.flush();
  open({ fileSystem }, link);
  expect(synced).toEqual([dirname(target), target].map((path) => fs.statSync(path).ino));
});

test.each(['ENOSPC', 'EDQUOT', 'EFBIG'])('%s leaves the device usable', (code) => {
  let limitBytes = 6000;
  const writeSync = (fd, data, start, length, at) =>
    at < limitBytes
      ? fs.writeSync(fd, data, start, Math.min(length, limitBytes - at), at)
      : fail(code)();
  const device = open({ fileSystem: { writeSync } });
  device.write([page(0, 1)]);
  expect(errorCodeOf(() => device.write([page(1, 2)]))).toBe('DEVICE_FULL');
  const found = [page(0), page(1, 9)];
  device.read(found);
  expect(found).toEqual([page(0, 1), page(1, 0)]);
  limitBytes = MIB;
  device.write([page(1, 2)]);
  device.flush();
  expect(device.sizeBytes).toBe(8192);
});

test.each(['EIO', 'ENOSPC'])('a sync that fails with %s is never tried again', (code) => {
  let syncs = 0;
  const device = open({ fileSystem: { fdatasyncSync: () => syncs++ === 0 && fail(code)() } });
  const calls = [
    () => device.flush(),
    () => device.flush(),
    () => device.write([page(0)]),
    () => device.read([page(0)]),
    () => device.truncate(0),
  ];
  expect(calls.map((call) => errorCodeOf(call))).toEqual(Array(5).fill('IO_FAILED'));
  expect([syncs, device.io.flushes]).toEqual([1, 0]);
});

test('a failed read and a write that makes no progress are reported', () => {
  const device = open({ fileSystem: { readSync: fail('EIO'), writeSync: () => 0 } });
  expect(errorCodeOf(() => device.read([page(0)]))).toBe('IO_FAILED');
  expect(errorCodeOf(() => device.write([page(0)]))).toBe('IO_FAILED');
});

test('a path that cannot be opened gets a coded error', () => {
  const path = newPath();
  const codeOf = (where, options) => errorCodeOf(() => open(options, where));
  expect(codeOf(join(path, 'inner'))).toBe('NOT_FOUND');
  expect(codeOf(path, { readOnly: true })).toBe('NOT_FOUND');
  expect(codeOf(path, { create: false })).toBe('NOT_FOUND');
  expect(codeOf(dirname(path))).toBe('INVALID_ARGUMENT');
  expect(codeOf(dirname(path), { readOnly: true })).toBe('INVALID_ARGUMENT');
  expect(codeOf('')).toBe('INVALID_ARGUMENT');
  expect(codeOf(path, { workers: -1 })).toBe('INVALID_ARGUMENT');
  expect(codeOf(path, { fileSystem: { openSync: fail('EACCES') } })).toBe('READ_ONLY');
  expect(fs.existsSync(path)).toBe(false);
});

test('a read-only device sees the writer, and changes nothing', () => {
  const path = newPath();
  const [writer, reader] = [open({}, path), open({ readOnly: true }, path)];
  writer.write([page(0, 5)]);
  expect(errorCodeOf(() => reader.write([page(0)]))).toBe('READ_ONLY');
  expect(errorCodeOf(() => reader.truncate(0))).toBe('READ_ONLY');
  const found = page(0);
  reader.read([found]);
  expect([found, reader.sizeBytes]).toEqual([page(0, 5), 4096]);
});

test('truncating drops the tail, and closing ends every call', () => {
  const device = openTemporaryFileDevice();
  device.write([page(0, 1), page(1, 2)]);
  device.truncate(4096);
  const found = page(1, 9);
  device.read([found]);
  expect([found, device.sizeBytes]).toEqual([page(1, 0), 4096]);
  expect(errorCodeOf(() => device.truncate(100))).toBe('INVALID_ARGUMENT');
  device.close();
  device.close();
  expect(errorCodeOf(() => device.read([found]))).toBe('CLOSED');
});

/** Reads until a worker has taken part. The test's time limit ends the wait if none ever does. */
async function readUntilShared(device) {
  device.write(scattered(200, (index) => index));
  while (device.counters.callsByWorkers < 200) {
    const found = scattered(210, () => 255);
    device.read(found);
    const isRight = ({ data }, index) => equalBytes(data, page(0, index < 200 ? index : 0).data);
    expect(found.every(isRight)).toBe(true);
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
}

test.runIf(hasDirect)('workers share direct batches', () =>
  readUntilShared(open({ direct: true })),
);

test('workers share buffered reads once those turn slow', async () => {
  const readSync = (...args) => {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 0.2);
    return fs.readSync(...args);
  };
  const device = open({ workers: 2, fileSystem: { readSync } });
  device.write(scattered(200, () => 0));
  expect(device.counters.workersStarted).toBe(0);
  await readUntilShared(device);
  expect(device.counters.workersStarted).toBe(2);
});

test('reads return to the caller as soon as the page cache answers again', () => {
  let [nowMs, readMs, stagedReads] = [0, 0.002, 0];
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => nowMs);
  onTestFinished(() => clock.mockRestore());
  const readSync = (_fd, data, _start, length) => {
    nowMs += readMs;
    if (data.buffer instanceof SharedArrayBuffer) stagedReads++;
    return length;
  };
  const device = open({ workers: 2, fileSystem: { readSync } });
  const stagedWhenReadsTake = (ms) => {
    [readMs, stagedReads] = [ms, 0];
    device.read(scattered(64, () => 0));
    return stagedReads;
  };
  expect([0.002, 0.1, 0.1, 0.002].map(stagedWhenReadsTake)).toEqual([0, 61, 62, 0]);
});

test.runIf(hasDirect)('bundled workers run, and do not keep the process alive', async () => {
  const script = `
    const device = require(process.argv[1]).openFileDevice(process.argv[2], { direct: true });
    const batch = Array.from({ length: 64 }, (_, i) => ({ offsetBytes: i * 8192, data: new Uint8Array(4096) }));
    while (device.counters.callsByWorkers === 0) device.write(batch);
    console.log(device.counters.workersStarted);`;
  const args = ['-e', script, await bundleInto(newPath()), newPath()];
  expect(execFileSync(process.execPath, args, { encoding: 'utf8', timeout: 60_000 })).toBe('3\n');
});
