import {
  type MovingObject,
  type MovingObjectEdit,
  type MovingObjectTally,
  NO_PAGE,
  type PageTransaction,
} from '@floatgate/core';
import type { Bounds } from './bounds.js';
import { DataPage, ID_AT } from './data-page.js';
import type { Header } from './header.js';
import { entryOfKey, type IdTable, keyOf } from './id-table.js';
import { MAX_ID_BYTES } from './objects.js';
import { DATA_LEVEL, FIRST_ENTRY } from './page.js';
import type { TreeWriter } from './tree-writer.js';

/** Bounds the memory that a long batch takes, and how stale its upper rectangles get. */
const MAX_PENDING_IDS = 16_384;

const incoming = new DataPage(new Uint8Array(FIRST_ENTRY + ID_AT + MAX_ID_BYTES));

export const isDelete = (edit: MovingObjectEdit): edit is Exclude<typeof edit, MovingObject> =>
  (edit as { delete?: unknown } | undefined)?.delete === true;

/** Turns edits by id into removals and insertions. */
export class Batch {
  private readonly tally = { inserted: 0, updated: 0, outdated: 0, deleted: 0 };

  constructor(
    private readonly transaction: PageTransaction,
    private readonly header: Header,
    private readonly bounds: Bounds,
    private readonly ids: IdTable,
    private readonly tree: TreeWriter,
  ) {}

  apply(edits: readonly MovingObjectEdit[]): MovingObjectTally {
    const { header, tally, ids } = this;
    for (const edit of edits) {
      if (isDelete(edit)) this.delete(edit.id);
      else this.upsert(edit);
      if (ids.pendingCount < MAX_PENDING_IDS) continue;
      ids.flush();
      this.bounds.settle();
    }
    ids.flush();
    header.size += tally.inserted - tally.deleted;
    return tally;
  }

  private upsert(object: MovingObject): void {
    const { header, tally } = this;
    const key = keyOf(object.id);
    const page = this.ids.get(object.id, key);
    header.now = Math.max(header.now, object.time);
    incoming.reset(DATA_LEVEL).add(object, key);
    if (page === NO_PAGE) {
      this.tree.insert(incoming, FIRST_ENTRY);
      tally.inserted++;
      return;
    }
    const data = new DataPage(this.transaction.read(page));
    const entry = entryOfKey(data, key);
    if (data.timeOf(entry) > object.time) {
      tally.outdated++;
      return;
    }
    this.tree.update(page, entry, incoming);
    tally.updated++;
  }

  private delete(id: string): void {
    const key = keyOf(id);
    const page = this.ids.get(id, key);
    if (page === NO_PAGE) return;
    this.tree.remove(page, entryOfKey(new DataPage(this.transaction.read(page)), key));
    this.ids.set(id, NO_PAGE);
    this.tally.deleted++;
    if (this.header.treeRoot === NO_PAGE) this.header.now = Number.NEGATIVE_INFINITY;
  }
}
