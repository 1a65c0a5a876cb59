import { BufferPool } from '@floatgate/buffer-pool';

/** What the runtime spends on an array and its place in a pool. */
const ENTRY_BYTES = 200;

/** One budget for all nodes. Leaves get what the others leave, as a parent costs a block read. */
export class NodeCache {
  private readonly inner: BufferPool;
  private readonly leaves: BufferPool;

  constructor(memoryBytes: number) {
    this.inner = new BufferPool({ memoryBytes });
    this.leaves = new BufferPool({ memoryBytes });
  }

  parent(slbId: number): Uint8Array | undefined {
    return this.inner.get(2 * slbId);
  }

  setParent(slbId: number, parent: Uint8Array | undefined): void {
    this.setInner(2 * slbId, parent);
  }

  upperNode(nodeId: number): Uint8Array | undefined {
    return this.inner.get(2 * nodeId + 1);
  }

  setUpperNode(nodeId: number, node: Uint8Array | undefined): void {
    this.setInner(2 * nodeId + 1, node);
  }

  /** Leaves go by the flash page that they start in. */
  leaf(page: number): Uint8Array | undefined {
    return this.leaves.get(page);
  }

  setLeaf(page: number, image: Uint8Array): void {
    this.leaves.set(page, image, image.length + ENTRY_BYTES);
  }

  dropLeaf(page: number): void {
    this.leaves.delete(page);
  }

  private setInner(key: number, bytes: Uint8Array | undefined): void {
    if (bytes) this.inner.set(key, bytes, bytes.length + ENTRY_BYTES);
    else this.inner.delete(key);
    this.leaves.lend(this.inner.usedBytes);
  }
}
