import {
  type DeviceTraits,
  FloatgateError,
  NO_PAGE,
  type PageSnapshot,
  type RowScan,
  requireInteger,
  type ScanOptions,
  type TableSnapshot,
} from '@floatgate/core';
import type { HeapRelation } from '@floatgate/heap-pages';
import { IDS_PER_PAGE } from './directory.js';
import type { Header } from './header.js';
import { HeapScan, type ScanSource } from './scan.js';
import type { Heap } from './writer.js';

export interface HeapSnapshot extends TableSnapshot, HeapRelation {}

export function heapSnapshot(
  heap: Heap,
  header: Readonly<Header>,
  pinned: PageSnapshot,
  traits: DeviceTraits | undefined,
): HeapSnapshot {
  const { columns, layout } = heap.schema;
  const { pageCount } = header;
  // Stripes are counted in whole pages of the device, of which the store keeps a few bytes.
  const pageBytes = 2 ** Math.ceil(Math.log2(heap.pageBytes));
  const pagesPerChunk = Math.ceil((traits?.stripeBytes ?? pageBytes) / pageBytes);
  const counters = { pagesRead: 0 };
  let isReleased = false;

  const requireOpen = (): void => {
    if (isReleased)
      throw new FloatgateError('CLOSED', 'This snapshot has been released. Take another.');
  };

  const countedPages = (): ScanSource['pages'] => {
    // Rows that moved together lie together, so a scan holds on to its last annex page.
    let last: { id: number; bytes: Uint8Array } = { id: NO_PAGE, bytes: new Uint8Array() };
    const readMany = (ids: readonly number[]): Uint8Array[] => {
      counters.pagesRead += ids.length;
      return pinned.readMany(ids);
    };
    return {
      readMany,
      read(id) {
        if (id !== last.id) last = { id, bytes: readMany([id])[0] };
        return last.bytes;
      },
    };
  };

  const scan = (options: ScanOptions, ids?: Float64Array): RowScan => {
    const { buffer, concurrency = Number.POSITIVE_INFINITY } = options;
    const wanted = options.columns ?? [...columns.keys()];
    wanted.forEach((position, at) => {
      requireInteger('A column', position, (wanted[at - 1] ?? -1) + 1, columns.length - 1);
    });
    const pages = Math.min(Math.floor(buffer.length / pageBytes), concurrency * pagesPerChunk);
    const source = { ...heap, pageCount, pages: countedPages(), requireOpen };
    return new HeapScan(source, wanted, Math.max(1, pages), ids);
  };

  return {
    columns,
    size: {
      rows: header.rowCount,
      bytes: header.rowBytes,
      pages: pageCount + (header.movedRows > 0 ? header.annexPages : 0),
    },
    pageBytes,
    idsPerPage: IDS_PER_PAGE,
    traits,
    counters,
    scan: (options) => scan(options),
    fetch: (ids, options) => scan(options, ids),
    locate() {
      requireOpen();
      if (header.movedRows > 0) return undefined;
      const ids = Array.from({ length: pageCount }, (_, number) => heap.directory.idOf(number));
      const places = pinned.locate?.(ids);
      return places && { ...places, layout, pageBytes: heap.pageBytes };
    },
    release() {
      if (!isReleased) pinned.release();
      isReleased = true;
    },
  };
}
