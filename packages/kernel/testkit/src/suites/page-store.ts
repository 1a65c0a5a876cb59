import {
  isFilledWith,
  NO_PAGE,
  type PageId,
  type PageReader,
  type PageStore,
  type PageTransaction,
  Random,
} from '@floatgate/core';
import { check, checkBytes, checkEqual, checkThrows } from '../checks.js';
import { type DeclareTest, effort, mount, type Subject } from '../subject.js';

export interface PageSuiteOptions {
  /** The most changes in one transaction. Default 30. */
  readonly transactionPages?: number;
}

type PageModel = Map<PageId, Uint8Array>;

const MAX_PAGES = 120;

function changeAtRandom(transaction: PageTransaction, model: PageModel, random: Random): void {
  if (model.size === 0 || (model.size < MAX_PAGES && random.chance(0.3))) {
    const id = transaction.allocate();
    check(id !== NO_PAGE && !model.has(id), `new page ${id} not to be in use`);
    check(isFilledWith(transaction.read(id), 0), `new page ${id} to be zeros`);
    model.set(id, transaction.read(id).slice());
    return;
  }
  const [id, before] = random.pick([...model]);
  checkBytes(transaction.read(id), before, `page ${id} within its transaction`);
  if (random.chance(0.2)) {
    transaction.free(id);
    model.delete(id);
    return;
  }
  const patch = random.bytes(random.between(1, random.chance(0.1) ? before.length : 60));
  const offset = random.between(0, before.length - patch.length);
  transaction.edit(id).set(patch, offset);
  const after = before.slice();
  after.set(patch, offset);
  model.set(id, after);
}

function checkPages(reader: PageReader, model: PageModel, when: string): void {
  const ids = [...model.keys()];
  reader.readMany(ids).forEach((page, index) => {
    checkBytes(page, model.get(ids[index]), `page ${ids[index]} ${when}`);
  });
}

/** The `PageStore` contract. It needs room for 130 pages. */
export function testPageStore(
  test: DeclareTest,
  subject: Subject<PageStore>,
  { transactionPages = 30 }: PageSuiteOptions = {},
): void {
  /** Runs one random transaction, and returns the model of what is then committed. */
  function transact(store: PageStore, committed: PageModel, random: Random): PageModel {
    const transaction = store.begin();
    const model = new Map(committed);
    for (let count = random.between(0, transactionPages); count > 0; count--) {
      changeAtRandom(transaction, model, random);
    }
    const aborts = random.chance(0.2);
    if (aborts) transaction.abort();
    else transaction.commit();
    return aborts ? committed : model;
  }

  test('commits, aborts, checkpoints and reopening match a model', () => {
    const random = new Random(1);
    let mounted = mount(subject);
    let model: PageModel = new Map();
    for (let step = 0; step < effort(150, 1200); step++) {
      model = transact(mounted.part, model, random);
      if (random.chance(0.05)) mounted.part.checkpoint();
      if (random.chance(0.05)) mounted = mounted.reopen();
      if (random.chance(0.3)) checkPages(mounted.part, model, `after transaction ${step}`);
    }
    checkPages(mounted.reopen().part, model, 'at the end');
  });

  test('the root is part of its transaction', () => {
    const mounted = mount(subject);
    checkEqual(mounted.part.root, NO_PAGE, 'the root of a new store');
    const kept = mounted.part.begin();
    const root = kept.allocate();
    kept.root = root;
    kept.commit();
    const dropped = mounted.part.begin();
    dropped.root = dropped.allocate();
    dropped.abort();
    checkEqual(mounted.part.root, root, 'the root after an abort');
    checkEqual(mounted.reopen().part.root, root, 'the root after reopening');
  });

  test('freed pages are used again', () => {
    const { part: store } = mount(subject);
    const seen = new Set<PageId>();
    for (let round = 0; round < 60; round++) {
      const filling = store.begin();
      const ids = [filling.allocate(), filling.allocate()];
      filling.commit();
      const emptying = store.begin();
      for (const id of ids) {
        seen.add(id);
        emptying.free(id);
      }
      emptying.commit();
    }
    check(seen.size <= 30, `few different ids among 120 short-lived pages, not ${seen.size}`);
  });

  test('a transaction that has ended refuses more work', () => {
    const transaction = mount(subject).part.begin();
    const id = transaction.allocate();
    transaction.commit();
    transaction.abort();
    checkThrows(() => transaction.edit(id), 'CLOSED', 'an edit after the commit');
    checkThrows(() => transaction.commit(), 'CLOSED', 'a second commit');
  });

  if (!mount(subject).part.snapshot) return;
  test('snapshots stay as they were through later transactions and checkpoints', () => {
    const random = new Random(2);
    const { part: store } = mount(subject);
    let model: PageModel = new Map();
    const pinned = [];
    for (let step = 0; step < effort(60, 300); step++) {
      model = transact(store, model, random);
      if (random.chance(0.1)) store.checkpoint();
      if (random.chance(0.3)) pinned.push({ snapshot: store.snapshot?.(), model, step });
      for (const { snapshot, model, step } of pinned) {
        if (snapshot) checkPages(snapshot, model, `in the snapshot of transaction ${step}`);
      }
      if (step % 10 === 9) for (const { snapshot } of pinned.splice(0)) snapshot?.release();
    }
  });
}
