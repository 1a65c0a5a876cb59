import { type ByteReader, type ByteWriter, isFilledWith } from '@floatgate/core';

const CHUNK_BYTES = 16 * 1024;

/** An endless array of zeros that only spends memory on the chunks that have been written. */
export class SparseBytes {
  private readonly chunks = new Map<number, Uint8Array>();
  /** Chunks that belong to an image or to another array, and are copied before they change. */
  private readonly borrowed = new Set<number>();

  read(offsetBytes: number, target: Uint8Array): void {
    forEachChunk(offsetBytes, target.length, (index, within, done, length) => {
      const chunk = this.chunks.get(index);
      if (chunk) target.set(chunk.subarray(within, within + length), done);
      else target.fill(0, done, done + length);
    });
  }

  write(offsetBytes: number, source: Uint8Array): void {
    forEachChunk(offsetBytes, source.length, (index, within, done, length) => {
      this.ownChunk(index).set(source.subarray(done, done + length), within);
    });
  }

  clear(offsetBytes: number, lengthBytes: number): void {
    forEachChunk(offsetBytes, lengthBytes, (index, within, _done, length) => {
      if (length === CHUNK_BYTES) this.chunks.delete(index);
      else if (this.chunks.has(index)) this.ownChunk(index).fill(0, within, within + length);
    });
  }

  /** A copy that is valid until this array next changes. */
  fork(): SparseBytes {
    const fork = new SparseBytes();
    for (const [index, chunk] of this.chunks) fork.borrow(index, chunk);
    return fork;
  }

  get heldBytes(): number {
    return this.chunks.size * CHUNK_BYTES;
  }

  save(writer: ByteWriter): void {
    for (const [index, chunk] of this.chunks) {
      if (!isFilledWith(chunk, 0)) writer.uint48(index).raw(chunk);
    }
  }

  load(reader: ByteReader): void {
    while (reader.remaining > 0) this.borrow(reader.uint48(), reader.raw(CHUNK_BYTES));
  }

  private borrow(index: number, chunk: Uint8Array): void {
    this.chunks.set(index, chunk);
    this.borrowed.add(index);
  }

  private ownChunk(index: number): Uint8Array {
    const present = this.chunks.get(index);
    if (!this.borrowed.delete(index) && present) return present;
    const chunk = present ? new Uint8Array(present) : new Uint8Array(CHUNK_BYTES);
    this.chunks.set(index, chunk);
    return chunk;
  }
}

function forEachChunk(
  offsetBytes: number,
  lengthBytes: number,
  visit: (index: number, within: number, done: number, length: number) => void,
): void {
  for (let done = 0; done < lengthBytes; ) {
    const within = (offsetBytes + done) % CHUNK_BYTES;
    const length = Math.min(CHUNK_BYTES - within, lengthBytes - done);
    visit((offsetBytes + done - within) / CHUNK_BYTES, within, done, length);
    done += length;
  }
}
