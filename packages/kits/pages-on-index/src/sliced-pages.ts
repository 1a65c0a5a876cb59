import {
  ByteWriter,
  type Edit,
  equalBytes,
  FloatgateError,
  type Format,
  type IndexReader,
  isFilledWith,
  isFloatgateError,
  KIB,
  type OrderedIndex,
  type PageId,
  readUint32,
  requireInteger,
  seal,
  unsealOrThrow,
} from '@floatgate/core';
import type { PageBackend, PageChange } from '@floatgate/page-transactions';
import { HOME, STAGED, Staging } from './staging.js';

const FORMAT: Format = { name: 'page store on an index', magic: 'FGpx', version: 1 };
/** It sorts before every slice. */
const HEADER_KEY = new Uint8Array();
/** Small enough that several fit a node, and that a small change rewrites little. */
const SLICE_BYTES = 512;

/** Big-endian, so that a page's slices lie together and in order. */
const keyOf = (area: number, id: PageId, slice: number): Uint8Array =>
  Uint8Array.of(area, id >>> 24, id >>> 16, id >>> 8, id, slice);

/** The size of a page as it was formatted, or undefined if the index is empty. */
function readPageBytes(index: OrderedIndex): number | undefined {
  const header = index.get(HEADER_KEY);
  if (!header && !index.scan().next()) return undefined;
  return readUint32(unsealOrThrow(FORMAT, header ?? new Uint8Array()), 0);
}

/** Keeps each page as a few entries of an index, and makes a commit one `write` if it can. */
export class SlicedPages implements PageBackend {
  readonly pageBytes: number;
  commits = 0;
  spills = 0;
  private readonly staging: Staging;
  /** The pages that have staged slices. */
  private readonly spilled = new Set<PageId>();
  private readonly slicesPerPage: number;
  private isFormatted: boolean;

  constructor(
    private readonly index: OrderedIndex,
    wantedBytes: number | undefined,
  ) {
    const storedBytes = readPageBytes(index);
    this.isFormatted = storedBytes !== undefined;
    this.pageBytes =
      storedBytes ?? requireInteger('pageBytes', wantedBytes ?? 4 * KIB, SLICE_BYTES, 64 * KIB);
    this.slicesPerPage = Math.ceil(this.pageBytes / SLICE_BYTES);
    if ((wantedBytes ?? this.pageBytes) !== this.pageBytes) {
      throw new FloatgateError(
        'INCOMPATIBLE',
        `This store has pages of ${storedBytes} bytes, not ${wantedBytes}. Leave pageBytes out.`,
      );
    }
    this.staging = new Staging(index);
    this.staging.settle();
  }

  load(ids: readonly PageId[]): Uint8Array[] {
    const pages = this.loadCommitted(ids, this.index);
    for (const [position, id] of ids.entries()) {
      if (this.spilled.has(id)) this.overlay([pages[position]], [id], STAGED, this.index);
    }
    return pages;
  }

  loadCommitted(ids: readonly PageId[], reader: IndexReader): Uint8Array[] {
    const pages = ids.map(() => new Uint8Array(this.pageBytes));
    this.overlay(pages, ids, HOME, reader);
    return pages;
  }

  /** Only the index knows whether it has room, and it says so when it is written to. */
  reserve(): void {}

  spill(changes: readonly PageChange[]): void {
    this.format();
    for (const { id } of changes) this.spilled.add(id);
    this.staging.add(changes.flatMap((change) => this.editsOf(change)));
    this.spills++;
  }

  commit(changes: readonly PageChange[]): void {
    this.format();
    if (this.spilled.size > 0 || !this.commitInOneWrite(changes)) this.commitStaged(changes);
    this.commits++;
  }

  abort(): void {
    if (this.spilled.size === 0) return;
    this.spilled.clear();
    this.staging.settle();
  }

  /** False if the index finds that too large. */
  private commitInOneWrite(changes: readonly PageChange[]): boolean {
    try {
      this.index.write(changes.flatMap((change) => this.editsOf(change)));
      return true;
    } catch (error) {
      if (isFloatgateError(error, 'TRANSACTION_TOO_LARGE')) return false;
      throw error;
    }
  }

  private commitStaged(changes: readonly PageChange[]): void {
    this.spill(changes);
    this.staging.markCommitted();
    this.spilled.clear();
    try {
      this.staging.settle();
    } catch (cause) {
      if (isFloatgateError(cause, 'POWER_CUT')) throw cause;
      // A plain refusal, such as DEVICE_FULL, would say that nothing was committed.
      throw new FloatgateError(
        'IO_FAILED',
        'The transaction is committed, but could not be put in place. Reopen the store.',
        { cause },
      );
    }
  }

  private format(): void {
    if (this.isFormatted) return;
    const value = seal(FORMAT, new ByteWriter().uint32(this.pageBytes).bytes());
    this.index.write([{ key: HEADER_KEY, value }]);
    this.isFormatted = true;
  }

  /** Lays the slices that an area has over the pages. */
  private overlay(
    pages: readonly Uint8Array[],
    ids: readonly PageId[],
    area: number,
    reader: IndexReader,
  ): void {
    const { slicesPerPage } = this;
    const keys = ids.flatMap((id) =>
      Array.from({ length: slicesPerPage }, (_, slice) => keyOf(area, id, slice)),
    );
    for (const [position, bytes] of reader.getMany(keys).entries()) {
      const page = pages[Math.floor(position / slicesPerPage)];
      const start = (position % slicesPerPage) * SLICE_BYTES;
      if (bytes?.length) page.set(bytes, start);
      else if (bytes) page.fill(0, start, start + SLICE_BYTES);
    }
  }

  /** A page that was free may have left slices behind, so all of its are set or deleted. */
  private editsOf({ id, before, after }: PageChange): Edit[] {
    const edits: Edit[] = [];
    for (let slice = 0; slice < this.slicesPerPage; slice++) {
      const start = slice * SLICE_BYTES;
      const bytes = after.subarray(start, start + SLICE_BYTES);
      if (before && equalBytes(bytes, before.subarray(start, start + SLICE_BYTES))) continue;
      edits.push({ key: keyOf(HOME, id, slice), value: isFilledWith(bytes, 0) ? null : bytes });
    }
    return edits;
  }
}
