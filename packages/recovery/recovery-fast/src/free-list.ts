import { type PersistentMemory, readUint16, readUint32, writeUint32 } from '@floatgate/core';
import { LINE_BYTES } from './layout.js';
import { FIRST_HOLE_AT, recordBytesAt, type SlottedNode } from './slotted-node.js';

const END_OF_LIST = 0;
const LINK_BYTES = 4;

/**
 * The holes of one page. In the page they are a linked list, each starting with the offset of the
 * next and its own length. The links are never flushed, since the offsets can always restore them.
 */
export class FreeList {
  /** @param bounds The start and the end of each hole, ascending. */
  private constructor(private readonly bounds: number[]) {}

  static fromLinks({ bytes, header }: SlottedNode): FreeList {
    const bounds: number[] = [];
    for (
      let hole = readUint16(header, FIRST_HOLE_AT);
      hole !== END_OF_LIST;
      hole = readUint16(bytes, hole)
    ) {
      bounds.push(hole, hole + readUint16(bytes, hole + 2));
    }
    return new FreeList(bounds);
  }

  static fromOffsets(node: SlottedNode): FreeList {
    const offsets = new Uint16Array(node.count);
    for (let index = 0; index < node.count; index++) offsets[index] = node.recordOffset(index);
    const bounds: number[] = [];
    let start = node.contentStart(node.count);
    for (const offset of offsets.sort()) {
      if (offset > start) bounds.push(start, offset);
      start = offset + recordBytesAt(node.bytes, offset);
    }
    if (start < node.bytes.length) bounds.push(start, node.bytes.length);
    return new FreeList(bounds);
  }

  get firstHole(): number {
    return this.bounds[0] ?? END_OF_LIST;
  }

  copy(): FreeList {
    return new FreeList([...this.bounds]);
  }

  /**
   * Cuts space from the end of the highest hole that has it, which spares the header's room to grow.
   * @param lowest Where the header will end.
   * @param keepsToOneLine Skips a few bytes, if that saves a small record a second line flush.
   */
  take(lengthBytes: number, lowest: number, keepsToOneLine: boolean): number | undefined {
    const { bounds } = this;
    for (let index = bounds.length - 2; index >= 0; index -= 2) {
      const start = Math.max(bounds[index], lowest);
      let end = bounds[index + 1];
      const straddles = end % LINE_BYTES < lengthBytes && lengthBytes <= LINE_BYTES;
      if (keepsToOneLine && straddles) end -= end % LINE_BYTES;
      if (end - lengthBytes < start) continue;
      bounds[index + 1] = end - lengthBytes;
      return end - lengthBytes;
    }
    return undefined;
  }

  /** Only after the commit: until then, a hole may be a record that a crash brings back. */
  writeLinks(memory: PersistentMemory, pageAt: number, page: Uint8Array): void {
    const { bounds } = this;
    const encoded = new Uint8Array(LINK_BYTES);
    for (let index = 0; index < bounds.length; index += 2) {
      const start = bounds[index];
      const link = (bounds[index + 2] ?? END_OF_LIST) + (bounds[index + 1] - start) * 2 ** 16;
      if (readUint32(page, start) === link) continue;
      writeUint32(encoded, 0, link);
      memory.store(pageAt + start, encoded);
    }
  }
}
