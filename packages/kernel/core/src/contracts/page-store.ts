import type { Counters } from '../counters.js';
import type { BlockDevice } from './block-device.js';

/** A page's number, from 1 to 2^32 − 1. It stays the same for as long as the page is allocated. */
export type PageId = number;

/** Stands where there is no page or node, such as the root of an empty store. */
export const NO_PAGE = 0;

/**
 * Pages are lent, not copied: never change what `read` returns. The bytes stay as they are for as
 * long as the caller holds them, unless the open transaction edits or frees that page.
 */
export interface PageReader {
  /** The one page that can be found without knowing its id. {@link NO_PAGE} in a new store. */
  readonly root: PageId;
  read(id: PageId): Uint8Array;
  /** Fetches whatever is not cached in one batch. */
  readMany(ids: readonly PageId[]): Uint8Array[];
}

/** Where some pages start on a device, each at the start of a sector. */
export interface PagePlaces {
  readonly device: BlockDevice;
  readonly offsetsBytes: readonly number[];
}

export interface PageSnapshot extends PageReader {
  /**
   * For a device that reads pages by itself: places that hold them until `release`. Undefined if
   * any page is newer in the host or its log than in its place. A `checkpoint` cures that.
   */
  locate?(ids: readonly PageId[]): PagePlaces | undefined;
  /** Lets the store reclaim what only this snapshot could see. */
  release(): void;
}

/** Reads see the transaction's own changes. After any call throws, the caller aborts. */
export interface PageTransaction extends PageReader {
  root: PageId;
  /** A page of zeros. */
  allocate(): PageId;
  /**
   * The page's bytes, to change in place. Finish changing them before the next call on this
   * transaction, which may write the page out; call `edit` again to change more.
   */
  edit(id: PageId): Uint8Array;
  free(id: PageId): void;
  /** Makes every change durable, atomically. */
  commit(): void;
  /** Undoes every change. Does nothing if the transaction has already ended. */
  abort(): void;
}

/**
 * Transactions over fixed-size pages: what a logging or recovery scheme provides. Opening one
 * formats a blank device, and otherwise recovers the last commit.
 *
 * The store's own reads see that commit, and are only for use while no transaction is open.
 */
export interface PageStore extends PageReader {
  /** The bytes that a caller may use. A scheme keeps some for itself, so expect no power of two. */
  readonly pageBytes: number;
  readonly counters?: Counters;
  /** Throws `BUSY` while another transaction is open, unless the scheme says otherwise. */
  begin(): PageTransaction;
  /** Pins the last commit, for reading during and after later transactions. */
  snapshot?(): PageSnapshot;
  /** Does whatever work the scheme has put off, so that the next recovery is short. */
  checkpoint(): void;
  /** Aborts an open transaction. It does not close the layer below. */
  close(): void;
}
