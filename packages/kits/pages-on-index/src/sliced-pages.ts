import {
  ByteWriter,
  type Edit,
  equalBytes,
  FloatgateError,
  type Format,
  type IndexReader,
  isFilledWith,
  KIB,
  type OrderedIndex,
  type PageId,
  readUint32,
  requireInteger,
  seal,
  unsealOrThrow,
} from '@floatgate/core';
import type { PageBackend, PageChange } from '@floatgate/page-transactions';

const FORMAT: Format = { name: 'page store on an index', magic: 'FGpx', version: 1 };
/** It sorts before every slice. */
const HEADER_KEY = new Uint8Array();
/** Small enough that several fit a node, and that a small change rewrites little. */
const SLICE_BYTES = 512;

/** Big-endian, so that a page's slices lie together and in order. */
const keyOf = (id: PageId, slice: number): Uint8Array =>
  Uint8Array.of(id >>> 24, id >>> 16, id >>> 8, id, slice);

/** The size of a page as it was formatted, or undefined if the index is empty. */
function readPageBytes(index: OrderedIndex): number | undefined {
  const header = index.get(HEADER_KEY);
  if (!header && !index.scan().next()) return undefined;
  return readUint32(unsealOrThrow(FORMAT, header ?? new Uint8Array()), 0);
}

/** Keeps each page as a few entries of an index, and makes a commit one `write`. */
export class SlicedPages implements PageBackend {
  readonly pageBytes: number;
  commits = 0;
  slicesWritten = 0;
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
  }

  load(ids: readonly PageId[], reader: IndexReader = this.index): Uint8Array[] {
    const { slicesPerPage } = this;
    const slices = reader.getMany(
      ids.flatMap((id) => Array.from({ length: slicesPerPage }, (_, slice) => keyOf(id, slice))),
    );
    return ids.map((_, position) => {
      const page = new Uint8Array(this.pageBytes);
      for (let slice = 0; slice < slicesPerPage; slice++) {
        const bytes = slices[position * slicesPerPage + slice];
        if (bytes) page.set(bytes, slice * SLICE_BYTES);
      }
      return page;
    });
  }

  /** Only the index knows whether it has room, and it says so at the commit. */
  reserve(): void {}

  commit(changes: readonly PageChange[]): void {
    const edits = changes.flatMap((change) => this.editsOf(change));
    this.index.write(this.isFormatted ? edits : [this.header(), ...edits]);
    this.isFormatted = true;
    this.commits++;
    this.slicesWritten += edits.length;
  }

  /** Nothing reaches the index before the commit. */
  abort(): void {}

  private header(): Edit {
    return {
      key: HEADER_KEY,
      value: seal(FORMAT, new ByteWriter().uint32(this.pageBytes).bytes()),
    };
  }

  /** A page that was free may have left slices behind, so all of its are set or deleted. */
  private editsOf({ id, before, after }: PageChange): Edit[] {
    const edits: Edit[] = [];
    for (let slice = 0; slice < this.slicesPerPage; slice++) {
      const start = slice * SLICE_BYTES;
      const bytes = after.subarray(start, start + SLICE_BYTES);
      if (before && equalBytes(bytes, before.subarray(start, start + SLICE_BYTES))) continue;
      edits.push({ key: keyOf(id, slice), value: isFilledWith(bytes, 0) ? null : bytes });
    }
    return edits;
  }
}
