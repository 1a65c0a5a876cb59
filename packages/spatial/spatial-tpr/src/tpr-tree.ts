import { readTree } from '@floatgate/btree-kit';
import {
  type Box,
  FloatgateError,
  isFloatgateError,
  KIB,
  type MovingObject,
  type MovingObjectEdit,
  type MovingObjectIndex,
  type MovingObjectTally,
  type Neighbour,
  NO_PAGE,
  type PageStore,
  type PageTransaction,
  type Point,
  requireInteger,
} from '@floatgate/core';
import { Batch, isDelete } from './batch.js';
import { Bounds } from './bounds.js';
import { DataPage } from './data-page.js';
import { type Header, readHeader, writeHeader } from './header.js';
import { entryOfKey, IdTable, keyOf, pageOfKey } from './id-table.js';
import { checkBox, checkId, checkMovingObject, checkNumber, invalid } from './objects.js';
import { Search } from './search.js';
import {
  type Counting,
  newCounters,
  type Settings,
  settingsOf,
  type TprCounters,
  type TprOptions,
} from './settings.js';
import { Tightener } from './tightener.js';
import { TreeWriter } from './tree-writer.js';
import { checkTree, dataPagesUnder } from './walk.js';

export interface TprTree extends MovingObjectIndex {
  readonly units: string;
  readonly counters: TprCounters;
}

/** Opens the index that a page store holds, or starts one in an empty store. It writes nothing. */
export function openTprTree(pages: PageStore, options: TprOptions = {}): TprTree {
  requireInteger("The page store's pageBytes", pages.pageBytes, KIB, 64 * KIB);
  return new Tree(pages, settingsOf(options), readHeader(pages, options));
}

class Tree implements TprTree {
  readonly counters: Counting = newCounters();
  private readonly tightener: Tightener;
  private isClosed = false;

  constructor(
    private readonly pages: PageStore,
    private readonly settings: Settings,
    private header: Header,
  ) {
    this.tightener = new Tightener(settings, this.counters);
  }

  get size(): number {
    return this.header.size;
  }

  get now(): number | undefined {
    return this.size > 0 ? this.header.now : undefined;
  }

  get units(): string {
    return this.header.units;
  }

  write(edits: readonly MovingObjectEdit[]): MovingObjectTally {
    const { pages, settings, counters } = this;
    this.requireOpen();
    if (settings.readOnly) throw new FloatgateError('READ_ONLY', 'This index is open read-only.');
    if (!Array.isArray(edits)) throw invalid('write takes an array of edits.');
    for (const edit of edits) {
      if (isDelete(edit)) checkId(edit.id);
      else checkMovingObject(edit);
    }
    const header = { ...this.header };
    const tally = this.transact(header, (transaction, bounds) => {
      const ids = new IdTable(transaction, pages.pageBytes, header);
      const tree = new TreeWriter(transaction, header, bounds, ids, settings.maxEntries, counters);
      const done = new Batch(transaction, header, bounds, ids, tree).apply(edits);
      const isChanged = done.inserted + done.updated + done.deleted > 0;
      if (isChanged || transaction.root === NO_PAGE) writeHeader(transaction, header);
      return done;
    });
    this.header = header;
    return tally;
  }

  upsert(object: MovingObject): boolean {
    return this.write([object]).outdated === 0;
  }

  delete(id: string): boolean {
    return this.write([{ id, delete: true }]).deleted === 1;
  }

  get(id: string): MovingObject | undefined {
    this.requireOpen();
    checkId(id);
    const key = keyOf(id);
    const page = pageOfKey(readTree(this.pages, this.header.idRoot), key);
    if (page === NO_PAGE) return undefined;
    const data = new DataPage(this.pages.read(page));
    return data.objectOf(entryOfKey(data, key));
  }

  within(box: Box, time: number, until: number = time): MovingObject[] {
    checkBox(box);
    this.checkTime(time);
    checkNumber('until', until);
    if (until < time) throw invalid(`The interval ends at ${until}, before its start at ${time}.`);
    return this.query((search) => search.within(box, time, until));
  }

  nearest(point: Point, time: number, count: number): Neighbour[] {
    checkNumber('x', point?.x);
    checkNumber('y', point.y);
    this.checkTime(time);
    requireInteger('count', count, 0);
    return this.query((search) => search.nearest(point, time, count));
  }

  *objects(): IterableIterator<MovingObject> {
    this.requireOpen();
    const { header } = this;
    for (const data of dataPagesUnder(this.pages, header.treeRoot)) {
      for (const entry of data.entries()) {
        yield data.objectOf(entry);
        this.requireOpen();
        if (this.header === header) continue;
        throw new FloatgateError('CLOSED', 'A write ended this iteration. Collect edits first.');
      }
    }
  }

  check(): void {
    this.requireOpen();
    checkTree(this.pages, this.header);
  }

  close(): void {
    this.isClosed = true;
    this.tightener.forgetAll();
  }

  private query<Found>(run: (search: Search) => Found[]): Found[] {
    const { tightener, header } = this;
    this.requireOpen();
    if (header.treeRoot === NO_PAGE) return [];
    try {
      const found = run(new Search(this.pages, header, tightener, this.counters));
      if (tightener.hasDue) this.writeTightened();
      return found;
    } finally {
      if (tightener.hasDue) tightener.takeDue();
    }
  }

  /** Tightening is optional, so a store that refuses it does not cost the caller an answer. */
  private writeTightened(): void {
    try {
      this.transact(this.header, (_, bounds) => bounds.write(this.tightener.takeDue()));
    } catch (error) {
      const refusals = ['DEVICE_FULL', 'WORN_OUT', 'READ_ONLY', 'TRANSACTION_TOO_LARGE'] as const;
      if (!refusals.some((code) => isFloatgateError(error, code))) throw error;
    }
  }

  private transact<Result>(
    header: Header,
    work: (transaction: PageTransaction, bounds: Bounds) => Result,
  ): Result {
    const transaction = this.pages.begin();
    try {
      const bounds = new Bounds(transaction, header, this.settings, this.tightener);
      const result = work(transaction, bounds);
      bounds.settle();
      transaction.commit();
      this.counters.leafWrites += bounds.leavesWritten.size;
      return result;
    } catch (error) {
      this.tightener.forgetAll();
      transaction.abort();
      throw error;
    }
  }

  private checkTime(time: number): void {
    checkNumber('time', time);
    if (time >= this.header.now) return;
    throw invalid(
      `Time ${time} is before the latest report, at ${this.header.now}, and the index keeps no ` +
        'history. Ask about that time or a later one.',
    );
  }

  private requireOpen(): void {
    if (this.isClosed) throw new FloatgateError('CLOSED', 'This index is closed. Open it again.');
  }
}
