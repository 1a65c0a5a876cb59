import { EntryList, type LeafSource, type Visit } from '@floatgate/buffered-trees';
import type { PageId } from '@floatgate/core';
import { Entry } from '@floatgate/sorted-runs';
import { LeafHeader } from './leaf-header.js';
import { branchRank, DATA_RANK, HEADER_RANK, type NodePages } from './node-pages.js';

/** Searches a leaf through its header, and scans it by merging its pages. */
export class LeafReader implements LeafSource {
  /** The pages of one leaf are already a batch. */
  readonly batchNodes = 1;
  private readonly entry = new Entry();

  constructor(protected readonly pages: NodePages) {}

  readBranches(ids: readonly PageId[], level: number): EntryList[] {
    return this.pages.read(ids, branchRank(level)).map(({ entries }) => entries);
  }

  readHeader(id: PageId): LeafHeader {
    return new LeafHeader(this.pages.read([id], HEADER_RANK)[0].bytes);
  }

  searchLeaves(visits: readonly Visit[]): (Uint8Array | undefined)[] {
    return visits.flatMap(({ id, entries: keys }) => {
      const header = this.readHeader(id);
      return Array.from({ length: keys.count }, (_, at) => this.find(header, keys.keyAt(at)));
    });
  }

  readLeaves(ids: readonly PageId[]): EntryList[] {
    return ids.map((id) => {
      const data = this.pages.read(this.readHeader(id).pageIds, DATA_RANK);
      return EntryList.settle(data.map(({ bytes }) => bytes));
    });
  }

  private find(header: LeafHeader, key: Uint8Array): Uint8Array | undefined {
    const { entry } = this;
    for (const id of header.pagesFor(key)) {
      const [{ bytes }] = this.pages.read([id], DATA_RANK);
      for (let at = 0; at < bytes.length; at = entry.end) {
        const order = entry.moveTo(bytes, at).compareKey(key);
        if (order === 0) return entry.value;
        if (order > 0) break;
      }
    }
    return undefined;
  }
}
