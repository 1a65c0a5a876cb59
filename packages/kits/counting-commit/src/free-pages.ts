import { FloatgateError, type NodeId } from '@floatgate/core';
import { HEADER_PAGE } from './page-file.js';

/** Free space lives only in memory: opening finds it again by walking the tree. */
export class FreePages {
  private readonly ready: NodeId[] = [];
  /**
   * Free, but stamped by the last commit. Reusing one would leave that commit a page short, and a
   * crash in the next would then undo both.
   */
  private counted: NodeId[] = [];
  private endPage: number;

  constructor(
    private readonly capacityPages: number,
    isReachable: Uint8Array,
    lastCommitPages: readonly NodeId[],
  ) {
    const stamped = new Set(lastCommitPages);
    this.endPage = isReachable.length;
    for (let id = this.endPage - 1; id > HEADER_PAGE; id--) {
      if (!isReachable[id]) (stamped.has(id) ? this.counted : this.ready).push(id);
    }
  }

  get inUse(): number {
    return this.endPage - 1 - this.ready.length - this.counted.length;
  }

  take(): NodeId {
    this.requireSpare(1);
    return this.ready.pop() ?? this.endPage++;
  }

  /** For a page that no commit has used since it was taken. */
  giveBack(id: NodeId): void {
    this.ready.push(id);
  }

  /** Call it once the commit that freed the pages is durable. */
  release(freed: Iterable<NodeId>, wasWritten: (id: NodeId) => boolean): void {
    for (const id of this.counted) this.ready.push(id);
    this.counted = [];
    for (const id of freed) (wasWritten(id) ? this.counted : this.ready).push(id);
  }

  requireSpare(pages: number): void {
    if (this.ready.length + this.capacityPages - this.endPage >= pages) return;
    throw new FloatgateError(
      'DEVICE_FULL',
      `The device's ${this.capacityPages} pages are used up. Delete something, or use a larger one.`,
    );
  }
}
