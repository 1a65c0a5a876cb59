import { ByteWriter, FloatgateError } from '@floatgate/core';
import { createMemoryDevice } from '@floatgate/device-memory';
import { PageStream } from '@floatgate/page-stream';
import { errorCodeOf } from '@floatgate/testkit';
import { expect, test } from 'vitest';

const FORMAT = { name: 'test stream', magic: 'TEST', version: 1 };

/** An owner whose state is the first byte of every committed page. */
function open(device, format = FORMAT) {
  const bytes = [];
  const owner = {
    committedState: () => new ByteWriter().sized(Uint8Array.from(bytes)).bytes(),
    claimSpace: (space) => [space.allocate(8)],
  };
  const stream = new PageStream(device, owner, { format, pageBytes: 512, memoryBytes: 0 });
  stream.recover(
    (state) => bytes.push(...state.sized()),
    (payload) => payload[0],
    (pages) => bytes.push(...pages),
  );
  const append = (byte) => stream.append('data').payload.fill(byte);
  const commit = (...added) => {
    added.forEach(append);
    const page = stream.commit();
    bytes.push(...added);
    return page;
  };
  return { stream, bytes, append, commit };
}

const copyOf = (device) => createMemoryDevice({ image: device.image() });

function damage(device, page) {
  device.write([{ offsetBytes: page * 512, data: new Uint8Array(512).fill(9) }]);
  device.flush();
}

test('a commit is its own pages and one flush', () => {
  const device = createMemoryDevice();
  const { commit } = open(device);
  commit(1);
  const before = device.io.snapshot();
  commit(2, 3);
  expect(device.io.since(before)).toMatchObject({ bytesWritten: 1024, flushes: 1 });
  expect(open(copyOf(device)).bytes).toEqual([1, 2, 3]);
});

test('pages that were written and then rewound never join a later commit', () => {
  const device = createMemoryDevice();
  const { stream, append, commit } = open(device);
  commit(1);
  for (let count = 0; count < 20; count++) append(7);
  stream.rewind();
  commit(2);
  expect(open(copyOf(device)).bytes).toEqual([1, 2]);
});

test('a commit that ran out of room stays undone, even if all of it was stored', () => {
  const device = createMemoryDevice();
  const { stream, commit } = open(device);
  commit(1);
  const write = device.write.bind(device);
  device.write = (transfers) => {
    device.write = write;
    write(transfers);
    throw new FloatgateError('DEVICE_FULL', 'Full.');
  };
  expect(errorCodeOf(() => commit(2))).toBe('DEVICE_FULL');
  stream.rewind();
  expect(open(copyOf(device)).bytes).toEqual([1]);
  commit(3);
  expect(open(copyOf(device)).bytes).toEqual([1, 3]);
});

test('damage is refused, unless it could be a torn last commit', () => {
  const device = createMemoryDevice();
  const { stream, commit } = open(device);
  const [first, last] = [commit(1), commit(2)];
  const [early, late] = [copyOf(device), copyOf(device)];
  damage(early, first);
  expect(errorCodeOf(() => open(early))).toBe('CORRUPT');
  damage(late, last);
  expect(open(late).bytes).toEqual([1]);
  stream.close();
  damage(device, last);
  expect(errorCodeOf(() => open(device).stream.read([last]))).toBe('CORRUPT');
});

test("another owner's stream is refused", () => {
  const device = createMemoryDevice();
  open(device).commit(1);
  expect(errorCodeOf(() => open(device, { ...FORMAT, magic: 'ELSE' }))).toBe('FOREIGN_FORMAT');
});
