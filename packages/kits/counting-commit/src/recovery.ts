import { NO_PAGE, type NodeId, readUint32 } from '@floatgate/core';
import type { NodeLayout } from './layout.js';
import { HEADER_PAGE, type PageEntry, type PageFile } from './page-file.js';
import { type Mark, markOf, NO_TRANSACTION, newerSide, setStamp, transactionOf } from './stamps.js';

/** What a scan found of one transaction. */
interface Tally {
  readonly transactionId: number;
  readonly pages: NodeId[];
  mark?: Mark;
}

export interface Recovered {
  readonly lastCommit: number;
  /** The pages that bear the last commit's stamp. */
  readonly lastCommitPages: readonly NodeId[];
  readonly root: NodeId;
  readonly header: Uint8Array;
  readonly undonePages: number;
}

/** Leaves a page as if its last writer had never run. */
export function undoPage(page: Uint8Array, id: NodeId, layout: NodeLayout): void {
  if (id !== HEADER_PAGE) layout.undo(page);
  setStamp(page, newerSide(page), NO_TRANSACTION);
}

/**
 * Commits reach the device one at a time, so only the latest can be incomplete. The one before it
 * still has all its stamps: the latest kept them on the other side of each page that it rewrote.
 * Undoing only removes stamps, so a recovery that is cut short comes to the same verdict again.
 */
export function recover(file: PageFile, layout: NodeLayout): Recovered {
  const { tallies, header } = scan(file);
  const failed = tallies.length > 0 && !isComplete(tallies[0]) ? tallies.shift() : undefined;
  const last: Tally | undefined = tallies[0];
  if (last && !isComplete(last)) {
    throw file.corrupt(`pages of commit ${last.transactionId} are missing`);
  }
  const undonePages = failed?.pages ?? [];
  for (const id of undonePages) {
    const page = id === HEADER_PAGE ? header : file.read([id])[0];
    undoPage(page, id, layout);
    file.write([[id, page]], 'data');
  }
  // Even a complete commit may be only in the device's cache, if just the process died. The next
  // transaction overwrites the versions that undoing it would need.
  file.flush();
  return {
    lastCommit: last?.transactionId ?? NO_TRANSACTION,
    lastCommitPages: last?.pages ?? [],
    root: last?.mark?.root ?? NO_PAGE,
    header,
    undonePages: undonePages.length,
  };
}

function isComplete({ mark, pages }: Tally): boolean {
  return mark !== undefined && pages.length >= mark.pageCount;
}

/** Tallies the two latest transactions, the latest first. */
function scan(file: PageFile): { tallies: Tally[]; header: Uint8Array } {
  const tallies: Tally[] = [];
  const header = new Uint8Array(file.pageBytes);
  for (const entry of file.scan()) {
    if (entry[0] === HEADER_PAGE) header.set(entry[1]);
    tallyStamps(tallies, entry);
  }
  return { tallies, header };
}

function tallyStamps(tallies: Tally[], [id, page]: PageEntry): void {
  for (const side of [0, 1] as const) {
    const transactionId = transactionOf(page, side);
    if (transactionId === NO_TRANSACTION) continue;
    let tally = tallies.find((known) => known.transactionId === transactionId);
    if (!tally) {
      tally = { transactionId, pages: [] };
      tallies.push(tally);
      tallies.sort((left, right) => right.transactionId - left.transactionId).splice(2);
    }
    tally.pages.push(id);
    tally.mark ??= markOf(page, side);
  }
}

/** A flag for each page: whether the tree under `root` has it. Only inner nodes are read. */
export function findReachable(file: PageFile, layout: NodeLayout, root: NodeId): Uint8Array {
  const isReachable = new Uint8Array(file.extentPages);
  const reach = (id: NodeId): void => {
    if (id === HEADER_PAGE || id >= file.extentPages || isReachable[id]) {
      throw file.corrupt(`the tree has a stray pointer to page ${id}`);
    }
    isReachable[id] = 1;
  };
  if (root === NO_PAGE) return isReachable;
  reach(root);
  const pending = [root];
  for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
    const node = layout.decode(file.read([id])[0]);
    for (let index = 0; node.level > 0 && index < node.count; index++) {
      const child = readUint32(node.bytes, node.valueOffset(index));
      reach(child);
      if (node.level > 1) pending.push(child);
    }
  }
  return isReachable;
}
