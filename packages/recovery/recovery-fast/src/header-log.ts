import {
  ByteReader,
  ByteWriter,
  crc32,
  FloatgateError,
  type PersistentMemory,
  readUint32,
} from '@floatgate/core';
import { persistWord } from '@floatgate/pmem-format';
import { type Layout, MARK_AT, WORD_BYTES } from './layout.js';

/** The redo log of one transaction: slot headers, and the words for the root and the allocator. */
export class HeaderLog {
  private readonly entries = new ByteWriter(1024);

  constructor(
    private readonly memory: PersistentMemory,
    private readonly layout: Layout,
  ) {}

  clear(): void {
    this.entries.length = 0;
  }

  add(offsetBytes: number, bytes: Uint8Array): void {
    this.entries.uint48(offsetBytes).uint16(bytes.length).raw(bytes);
    if (this.entries.length <= this.layout.logBytes) return;
    throw new FloatgateError(
      'TRANSACTION_TOO_LARGE',
      `This transaction's slot headers outgrow the log of ${this.layout.logBytes} bytes, and it was ` +
        'aborted. Commit more often, or format with a larger logBytes.',
    );
  }

  /** The caller has started to flush the records. One fence puts them and the log before the mark. */
  commit(): void {
    const { memory } = this;
    const entries = this.entries.bytes();
    memory.store(this.layout.logAt, entries);
    memory.flushLines(this.layout.logAt, entries.length, 'log');
    memory.fence();
    persistWord(memory, MARK_AT, entries.length, crc32(entries), 'log');
    this.checkpoint(entries);
  }

  /** Finishes a commit that has its mark, and tells whether there was one. */
  recover(): boolean {
    const mark = this.memory.view(MARK_AT, WORD_BYTES);
    const lengthBytes = readUint32(mark, 0);
    if (lengthBytes === 0) return false;
    const entries = this.memory.view(
      this.layout.logAt,
      Math.min(lengthBytes, this.layout.logBytes),
    );
    if (crc32(entries) !== readUint32(mark, 4)) {
      throw new FloatgateError(
        'CORRUPT',
        'The slot-header log does not match its commit mark. Restore a backup.',
      );
    }
    this.checkpoint(entries);
    return true;
  }

  private checkpoint(entries: Uint8Array): void {
    const { memory, layout } = this;
    for (const reader = new ByteReader(entries); reader.remaining > 0; ) {
      const offsetBytes = reader.uint48();
      const bytes = reader.raw(reader.uint16());
      memory.store(offsetBytes, bytes);
      memory.flushLines(
        offsetBytes,
        bytes.length,
        offsetBytes < layout.logAt ? 'metadata' : 'data',
      );
    }
    memory.fence();
    // The mark must go durably: replayed later, this log would undo a commit made in place.
    persistWord(memory, MARK_AT, 0, 0, 'log');
  }
}
