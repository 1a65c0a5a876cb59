import {
  NO_PAGE,
  type PageId,
  type PageReader,
  type PageTransaction,
  readUint32,
  readUint48,
  writeUint32,
  writeUint48,
} from '@floatgate/core';

/** A queue, in linked pages, of page ids and the versions at which they died, oldest first. */
export interface Obituaries {
  firstPage: PageId;
  /** Records of the first page that have been taken. */
  takenCount: number;
  lastPage: PageId;
  /** Records in the last page. */
  lastCount: number;
}

export const NO_OBITUARIES: Readonly<Obituaries> = {
  firstPage: NO_PAGE,
  takenCount: 0,
  lastPage: NO_PAGE,
  lastCount: 0,
};

const LINK_BYTES = 4;
const VERSION_BYTES = 6;
const RECORD_BYTES = VERSION_BYTES + 4;

const offsetOf = (record: number): number => LINK_BYTES + record * RECORD_BYTES;
const capacityOf = (page: Uint8Array): number =>
  Math.floor((page.length - LINK_BYTES) / RECORD_BYTES);

export function record(pages: PageTransaction, queue: Obituaries, id: PageId, death: number): void {
  if (queue.lastPage === NO_PAGE || queue.lastCount === capacityOf(pages.read(queue.lastPage))) {
    const added = pages.allocate();
    if (queue.lastPage === NO_PAGE) queue.firstPage = added;
    else writeUint32(pages.edit(queue.lastPage), 0, added);
    queue.lastPage = added;
    queue.lastCount = 0;
  }
  const page = pages.edit(queue.lastPage);
  const at = offsetOf(queue.lastCount++);
  writeUint48(page, at, death);
  writeUint32(page, at + VERSION_BYTES, id);
}

/** Removes the first record if its page was dead by `version`, and returns that page's id. */
export function takeDead(
  pages: PageTransaction,
  queue: Obituaries,
  version: number,
): PageId | undefined {
  if (queue.firstPage === NO_PAGE) return undefined;
  const page = pages.read(queue.firstPage);
  const at = offsetOf(queue.takenCount);
  if (readUint48(page, at) > version) return undefined;
  const id = readUint32(page, at + VERSION_BYTES);
  if (++queue.takenCount === countIn(queue, queue.firstPage, page)) {
    const next = readUint32(page, 0);
    pages.free(queue.firstPage);
    Object.assign(queue, next === NO_PAGE ? NO_OBITUARIES : { firstPage: next, takenCount: 0 });
  }
  return id;
}

/** The first page that died after `version`. */
export function firstSurvivor(
  pages: PageReader,
  queue: Obituaries,
  version: number,
): PageId | undefined {
  let start = queue.takenCount;
  for (let id = queue.firstPage; id !== NO_PAGE; start = 0) {
    const page = pages.read(id);
    const count = countIn(queue, id, page);
    if (readUint48(page, offsetOf(count - 1)) > version) {
      while (readUint48(page, offsetOf(start)) <= version) start++;
      return readUint32(page, offsetOf(start) + VERSION_BYTES);
    }
    id = readUint32(page, 0);
  }
  return undefined;
}

function countIn(queue: Obituaries, id: PageId, page: Uint8Array): number {
  return id === queue.lastPage ? queue.lastCount : capacityOf(page);
}
