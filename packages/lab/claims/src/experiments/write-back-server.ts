import { BufferPool } from '@floatgate/buffer-pool';
import { type BlockDevice, concatBytes, MIB, type PageId, roundUp } from '@floatgate/core';
import { encodeDelta } from '@floatgate/page-deltas';
import { TPCC_PAGE_BYTES, TPCC_PAGES, type TpccStore } from './tpcc-pages.js';

const LOG_START_BYTES = (TPCC_PAGES + 8) * TPCC_PAGE_BYTES;
const LOG_BYTES = 4 * MIB;

/**
 * The I/O of the conventional server that the page-logging papers compare with: all of its memory
 * is frames, and it writes a dirty page in place when it evicts it. It never checkpoints and cannot
 * recover, which only flatters it. With `logPageBytes`, a commit forces redo and undo records.
 */
export class WriteBackServer implements TpccStore {
  readonly counters = { pageWrites: 0 };
  private readonly pool: BufferPool;
  private readonly dirty = new Set<PageId>();
  private highestId = 0;
  private logOffsetBytes = 0;

  constructor(
    private readonly device: BlockDevice,
    memoryBytes: number,
    private readonly logPageBytes?: number,
  ) {
    const onEvict = (id: PageId, page: Uint8Array): void => {
      if (this.dirty.delete(id)) this.writePage(id, page);
    };
    this.pool = new BufferPool({ memoryBytes, onEvict });
  }

  begin(): ReturnType<TpccStore['begin']> {
    const edits = new Map<PageId, { before: Uint8Array; after: Uint8Array }>();
    return {
      allocate: () => {
        this.writePage(++this.highestId, new Uint8Array(TPCC_PAGE_BYTES));
        return this.highestId;
      },
      read: (id) => edits.get(id)?.after ?? this.read(id),
      edit: (id) => {
        const before = edits.get(id)?.before ?? this.read(id);
        const edit = edits.get(id) ?? { before, after: before.slice() };
        edits.set(id, edit);
        return edit.after;
      },
      commit: () => {
        if (this.logPageBytes && edits.size > 0)
          this.forceLog([...edits.values()], this.logPageBytes);
        for (const [id, { after }] of edits) {
          this.pool.set(id, after, TPCC_PAGE_BYTES);
          this.dirty.add(id);
        }
      },
    };
  }

  private read(id: PageId): Uint8Array {
    const cached = this.pool.get(id);
    if (cached) return cached;
    const data = new Uint8Array(TPCC_PAGE_BYTES);
    this.device.read([{ offsetBytes: id * TPCC_PAGE_BYTES, data }]);
    this.pool.set(id, data, TPCC_PAGE_BYTES);
    return data;
  }

  private writePage(id: PageId, data: Uint8Array): void {
    this.counters.pageWrites++;
    this.device.write([{ offsetBytes: id * TPCC_PAGE_BYTES, data }]);
  }

  private forceLog(edits: { before: Uint8Array; after: Uint8Array }[], logPageBytes: number): void {
    const records = concatBytes(
      edits.flatMap(({ before, after }) => [
        encodeDelta(before, after),
        encodeDelta(after, before),
      ]),
    );
    const data = new Uint8Array(roundUp(records.length, logPageBytes));
    data.set(records);
    if (this.logOffsetBytes + data.length > LOG_BYTES) this.logOffsetBytes = 0;
    this.device.write([{ offsetBytes: LOG_START_BYTES + this.logOffsetBytes, data }], 'log');
    this.device.flush();
    this.logOffsetBytes += data.length;
  }
}
