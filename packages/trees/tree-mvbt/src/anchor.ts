import {
  ByteReader,
  ByteWriter,
  type Format,
  NO_PAGE,
  type PageId,
  type PageReader,
  type PageTransaction,
  seal,
  unsealOrThrow,
} from '@floatgate/core';
import { NO_OBITUARIES, type Obituaries } from './obituaries.js';

const FORMAT: Format = { name: 'multiversion B-tree', magic: 'FGtv', version: 1 };

/** What the store's root page holds. Each call to {@link readAnchor} makes a copy to change. */
export interface Anchor {
  oldest: number;
  latest: number;
  root: PageId;
  /** The root directory: each past root, and the first version that it did not serve. */
  readonly pastRoots: Obituaries;
  /** Nodes that only past versions reach. */
  readonly deadNodes: Obituaries;
}

export function readAnchor(pages: PageReader): Anchor {
  if (pages.root === NO_PAGE) {
    const [pastRoots, deadNodes] = [{ ...NO_OBITUARIES }, { ...NO_OBITUARIES }];
    return { oldest: 0, latest: 0, root: NO_PAGE, pastRoots, deadNodes };
  }
  const reader = new ByteReader(unsealOrThrow(FORMAT, pages.read(pages.root)));
  const readQueue = (): Obituaries => ({
    firstPage: reader.uint32(),
    takenCount: reader.uint16(),
    lastPage: reader.uint32(),
    lastCount: reader.uint16(),
  });
  return {
    oldest: reader.uint48(),
    latest: reader.uint48(),
    root: reader.uint32(),
    pastRoots: readQueue(),
    deadNodes: readQueue(),
  };
}

export function writeAnchor(pages: PageTransaction, anchor: Anchor): void {
  const writer = new ByteWriter().uint48(anchor.oldest).uint48(anchor.latest).uint32(anchor.root);
  for (const queue of [anchor.pastRoots, anchor.deadNodes]) {
    writer.uint32(queue.firstPage).uint16(queue.takenCount);
    writer.uint32(queue.lastPage).uint16(queue.lastCount);
  }
  if (pages.root === NO_PAGE) pages.root = pages.allocate();
  pages.edit(pages.root).set(seal(FORMAT, writer.bytes()));
}
