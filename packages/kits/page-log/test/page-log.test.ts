import { createMemoryDevice } from '@floatgate/device-memory';
import { PageLog } from '@floatgate/page-log';
import { errorCodeOf } from '@floatgate/testkit';
import { expect, test } from 'vitest';

const format = { name: 'test log', magic: 'TEST', version: 1 };
const open = (device, pageBytes = 512) => new PageLog(device, format, { pageBytes });
const images = (...ids) => ids.map((id) => ({ id, page: new Uint8Array(492).fill(id) }));
const scanned = (device) => [...open(device).scan()].map(({ id, isChained }) => [id, isChained]);

test('frames left over from an earlier epoch are not found', () => {
  const device = createMemoryDevice();
  const pages = open(device);
  pages.append(images(1, 2, 3));
  pages.startEpoch();
  pages.append(images(4));
  expect(scanned(device)).toEqual([[4, true]]);
});

test('frames left over from a rewind are out of the chain', () => {
  const device = createMemoryDevice();
  const pages = open(device);
  const start = pages.tail;
  pages.append(images(1, 2));
  pages.tail = start;
  pages.append(images(3));
  expect(scanned(device)).toEqual([
    [3, true],
    [2, false],
  ]);
});

test('a frame that holds another page, or nothing, is corrupt', () => {
  const { home } = open(createMemoryDevice());
  home.writeHome(images(1));
  expect(home.read([1])[0][0]).toBe(1);
  expect(errorCodeOf(() => home.read([2], [1]))).toBe('CORRUPT');
  expect(errorCodeOf(() => home.read([2]))).toBe('CORRUPT');
});

test('the page size is checked when formatting, and then fixed', () => {
  const device = createMemoryDevice();
  expect(errorCodeOf(() => open(device, 1536))).toBe('INVALID_ARGUMENT');
  open(device, 1024);
  expect(open(device, 4096).pageBytes).toBe(1004);
});
