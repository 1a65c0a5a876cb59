import {
  NO_PAGE,
  type PageStore,
  type PageTransaction,
  Random,
  readUint32,
  writeUint32,
} from '@floatgate/core';
import { checkBytes } from '../checks.js';
import type { CrashWorkload } from '../crash-model.js';

export interface PageWorkloadOptions {
  /** The most pages that are allocated at once, besides the root. Default 40. */
  readonly pageCount?: number;
  /** The most pages that one transaction changes. Default 6. */
  readonly transactionPages?: number;
}

const ID_BYTES = 4;
const STAMP_BYTES = 40;

/** A page's whole contents follow from its version. Most versions differ in only a few bytes. */
function fillPage(page: Uint8Array, version: number): void {
  page.fill(Math.floor(version / 5) % 256);
  page.set(new Random(version).bytes(STAMP_BYTES), (version * 61) % (page.length - STAMP_BYTES));
  writeUint32(page, 0, version);
}

/** The root page lists the page of each numbered slot. */
function setSlot(transaction: PageTransaction, slot: number, version: string | undefined): void {
  if (transaction.root === NO_PAGE) transaction.root = transaction.allocate();
  const present = readUint32(transaction.read(transaction.root), slot * ID_BYTES);
  if (version === undefined && present !== NO_PAGE) transaction.free(present);
  const id = version === undefined ? NO_PAGE : present || transaction.allocate();
  if (id !== NO_PAGE) fillPage(transaction.edit(id), Number(version));
  if (id !== present) writeUint32(transaction.edit(transaction.root), slot * ID_BYTES, id);
}

/** Each step is a transaction that allocates, edits and frees pages. Some abort or checkpoint. */
export function pageStoreWorkload(options: PageWorkloadOptions = {}): CrashWorkload<PageStore> {
  const { pageCount = 40, transactionPages = 6 } = options;
  return {
    atomicity: 'step',
    plan(store, state, random) {
      const edits = new Map<string, string | undefined>();
      for (let count = random.between(1, transactionPages); count > 0; count--) {
        const slot = String(random.below(pageCount));
        const version = Number(state.get(slot) ?? random.below(1e6)) + 1;
        edits.set(slot, random.chance(0.12) ? undefined : String(version));
      }
      const aborts = random.chance(0.1);
      const checkpoints = random.chance(0.03);
      const run = (): void => {
        const transaction = store.begin();
        for (const [slot, version] of edits) setSlot(transaction, Number(slot), version);
        if (aborts) transaction.abort();
        else transaction.commit();
        if (checkpoints) store.checkpoint();
      };
      return { changes: aborts ? new Map() : edits, run };
    },
    observe(store) {
      const found = new Map<string, string>();
      if (store.root === NO_PAGE) return found;
      const directory = store.read(store.root);
      const expected = new Uint8Array(store.pageBytes);
      for (let slot = 0; slot < pageCount; slot++) {
        const id = readUint32(directory, slot * ID_BYTES);
        if (id === NO_PAGE) continue;
        const page = store.read(id);
        fillPage(expected, readUint32(page, 0));
        checkBytes(page, expected, `page ${id}, which must be one whole version,`);
        found.set(String(slot), String(readUint32(page, 0)));
      }
      return found;
    },
  };
}
