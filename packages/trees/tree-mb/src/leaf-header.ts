import type { EntryList } from '@floatgate/buffered-trees';
import { ByteReader, ByteWriter, type PageId } from '@floatgate/core';
import { bitsFor, packBits, packedBytes, unpackAt } from './bits.js';
import { boundariesThrough, boundaryEncoder } from './boundaries.js';

/** The LNH: which data page holds each stretch of a leaf's keys. */
export class LeafHeader {
  /** The paper's L. A data page is allocated only when it is first needed. */
  readonly leafPages: number;
  readonly pageIds: PageId[];
  /** How many runs share one boundary key. */
  readonly interval: number;
  private readonly runCount: number;
  /** The OIDs: for each run of neighbouring keys in one page, that page's place in `pageIds`. */
  private readonly runs: Uint8Array;
  private readonly boundaries: Uint8Array;

  constructor(bytes: Uint8Array) {
    const reader = new ByteReader(bytes);
    this.leafPages = reader.uint8();
    this.pageIds = [];
    for (let left = reader.uint8(); left > 0; left--) this.pageIds.push(reader.uint32());
    this.runCount = reader.varint();
    this.interval = reader.varint();
    this.runs = reader.raw(packedBytes(this.runCount, bitsFor(this.pageIds.length - 1)));
    this.boundaries = reader.raw(reader.remaining);
  }

  /**
   * With the smallest interval that fits, or undefined if the runs alone are too many.
   * @param pageOf Where in `pageIds` the entry at a position of `sorted` lies.
   */
  static encode(
    { leafPages, pageIds }: Pick<LeafHeader, 'leafPages' | 'pageIds'>,
    sorted: EntryList,
    pageOf: (position: number) => number,
    roomBytes: number,
  ): Uint8Array | undefined {
    const runStarts: number[] = [];
    const runPages: number[] = [];
    for (let position = 0; position < sorted.count; position++) {
      const page = pageOf(position);
      if (page === runPages.at(-1)) continue;
      runStarts.push(position);
      runPages.push(page);
    }
    const runs = packBits(runPages, bitsFor(pageIds.length - 1));
    if (runs.length > roomBytes) return undefined;
    const writeBoundaries = boundaryEncoder(sorted);
    const writer = new ByteWriter(roomBytes);
    for (let interval = 1; interval <= runStarts.length; interval++) {
      writer.length = 0;
      writer.uint8(leafPages).uint8(pageIds.length);
      for (const id of pageIds) writer.uint32(id);
      writer.varint(runStarts.length).varint(interval).raw(runs);
      const positions: number[] = [];
      for (let run = interval; run < runStarts.length; run += interval)
        positions.push(runStarts[run]);
      writeBoundaries(writer, positions);
      if (writer.length <= roomBytes) return writer.bytes().slice();
    }
    return undefined;
  }

  /** The pages that can hold the key: with an interval of 1, exactly one. */
  pagesFor(key: Uint8Array): PageId[] {
    const { runCount, interval, pageIds } = this;
    const boundaryCount = Math.ceil(runCount / interval) - 1;
    const first = interval * boundariesThrough(new ByteReader(this.boundaries), boundaryCount, key);
    const found: PageId[] = [];
    for (let run = first; run < Math.min(runCount, first + interval); run++) {
      const id = pageIds[unpackAt(this.runs, bitsFor(pageIds.length - 1), run)];
      if (!found.includes(id)) found.push(id);
    }
    return found;
  }
}
