import { join } from 'node:path';
import {
  type FileDevice,
  openFileDevice,
} from '../../../../packages/devices/device-file/src/index.js';
import {
  MIB,
  Random,
  readUint32,
  writeUint32,
} from '../../../../packages/kernel/core/src/index.js';
import { ratePerSecond, settle } from '../measure.js';
import { defineSuite, type Measurements, type Settings, wrongResult } from '../suite.js';

const PAGE_BYTES = 4096;
const BATCH_PAGES = 64;
/** The share of each phase that runs untimed, so that workers have started and code is compiled. */
const WARM_UP_SHARE = 0.2;
/** One pass over cached pages is too short to time. */
const CACHED_PASSES = 20;

export const suite = defineSuite({
  summary: 'Random 4 KiB reads of a file in batches of 64, against the same reads one by one',
  sizes: {
    size: { default: 1024, help: 'File size in MiB' },
    batches: { default: 500, help: 'Batches to read' },
    workers: { default: 3, help: 'Worker threads' },
  },
  metrics: [
    { name: 'direct', label: 'Direct reads/s', better: 'higher', targets: [{ ratio: 1.5 }] },
    { name: 'cold', label: 'Buffered reads/s, cold', better: 'higher' },
    { name: 'cached', label: 'Buffered reads/s, cached', better: 'higher' },
  ],
  contenders: (settings) => [
    { name: 'batched', role: 'ours', run: ({ folder }) => measure(folder, settings, true) },
    { name: 'one-by-one', role: 'peer', run: ({ folder }) => measure(folder, settings, false) },
  ],
});

async function measure(
  folder: string,
  { sizes }: Settings<'size' | 'batches' | 'workers'>,
  isBatched: boolean,
): Promise<Measurements> {
  const path = join(folder, 'data');
  const direct = openFileDevice(path, { direct: true, workers: sizes.workers });
  // Written directly, so none of it is in the page cache.
  fill(direct, sizes.size);
  await settle(folder);
  const allPages = Array.from({ length: (sizes.size * MIB) / PAGE_BYTES }, (_, page) => page);
  const pages = new Random(1).shuffle(allPages).slice(0, sizes.batches * BATCH_PAGES);
  const buffered = openFileDevice(path, { workers: sizes.workers });
  const rates = {
    direct: await readsPerSecond(direct, pages, isBatched),
    cold: await readsPerSecond(buffered, pages, isBatched),
    cached: await readsPerSecond(buffered, Array(CACHED_PASSES).fill(pages).flat(), isBatched),
  };
  direct.close();
  buffered.close();
  return rates;
}

/** Each page starts with its own number. */
function fill(device: FileDevice, sizeMib: number): void {
  const data = new Random(2).bytes(MIB);
  for (let offsetBytes = 0; offsetBytes < sizeMib * MIB; offsetBytes += MIB) {
    for (let at = 0; at < MIB; at += PAGE_BYTES)
      writeUint32(data, at, (offsetBytes + at) / PAGE_BYTES);
    device.write([{ offsetBytes, data }]);
  }
  device.flush();
}

function readsPerSecond(device: FileDevice, pages: number[], isBatched: boolean): Promise<number> {
  const buffers = Array.from({ length: BATCH_PAGES }, () => new Uint8Array(PAGE_BYTES));
  const readAll = (some: readonly number[]): void => {
    for (let start = 0; start < some.length; start += BATCH_PAGES) {
      const transfers = some
        .slice(start, start + BATCH_PAGES)
        .map((page, index) => ({ offsetBytes: page * PAGE_BYTES, data: buffers[index] }));
      if (isBatched) device.read(transfers);
      else for (const transfer of transfers) device.read([transfer]);
      for (const { offsetBytes, data } of transfers) {
        if (readUint32(data, 0) !== offsetBytes / PAGE_BYTES) throw wrongResult('a misplaced page');
      }
    }
  };
  const warmUpPages = Math.floor(WARM_UP_SHARE * pages.length);
  const timed = pages.slice(warmUpPages);
  readAll(pages.slice(0, warmUpPages));
  return ratePerSecond(timed.length, () => readAll(timed));
}
