import type { Random } from '@floatgate/core';

export const LINE_BYTES = 64;
export const WORD_BYTES = 8;

/** A line that is never flushed would pile up stores without end, so older ones count as evicted. */
const MAX_PENDING_STORES = 16;

/** The part of a store that falls in one line. */
interface PendingStore {
  readonly within: number;
  readonly bytes: Uint8Array;
  readonly isAtomic: boolean;
}

interface DirtyLine {
  /** What the line holds if none of its pending stores persists. */
  readonly durable: Uint8Array;
  readonly stores: PendingStore[];
  /** How many of the stores a flush has covered. The next fence makes those durable. */
  flushedStores: number;
}

/** Remembers which stores to `memory` are not yet sure to outlive a power cut. */
export class ProcessorCache {
  private readonly dirty = new Map<number, DirtyLine>();
  private flushing: number[] = [];

  constructor(private readonly memory: Uint8Array) {}

  store(offsetBytes: number, bytes: Uint8Array, isAtomic: boolean): void {
    for (let done = 0; done < bytes.length; ) {
      const within = (offsetBytes + done) % LINE_BYTES;
      const end = Math.min(bytes.length, done + LINE_BYTES - within);
      const line = this.dirtyLine(offsetBytes + done - within);
      line.stores.push({ within, bytes: copyPart(bytes, done, end), isAtomic });
      if (line.stores.length > MAX_PENDING_STORES) settle(line, 1);
      done = end;
    }
    this.memory.set(bytes, offsetBytes);
  }

  flush(lineOffset: number): void {
    const line = this.dirty.get(lineOffset);
    if (!line) return;
    line.flushedStores = line.stores.length;
    this.flushing.push(lineOffset);
  }

  fence(): void {
    for (const lineOffset of this.flushing) {
      const line = this.dirty.get(lineOffset);
      if (!line) continue;
      if (line.flushedStores === line.stores.length) this.dirty.delete(lineOffset);
      else settle(line, line.flushedStores);
    }
    this.flushing = [];
  }

  /** What a power cut leaves of each dirty line, by its offset. */
  *wreckage(random: Random): Generator<[number, Uint8Array]> {
    // Losing nearly all or nearly none finds faults that an even chance would almost never reach.
    const keptShare = random.pick([0, 0.2, 0.5, 0.9, 0.9, 1]);
    const tornShare = random.pick([0, 0.3]);
    for (const [lineOffset, { durable, stores }] of this.dirty) {
      const left = durable.slice();
      for (const store of stores) {
        if (!store.isAtomic && random.chance(tornShare)) landTorn(store, left, random);
        else if (random.chance(keptShare)) left.set(store.bytes, store.within);
      }
      yield [lineOffset, left];
    }
  }

  private dirtyLine(lineOffset: number): DirtyLine {
    let line = this.dirty.get(lineOffset);
    if (!line) {
      const durable = this.memory.slice(lineOffset, lineOffset + LINE_BYTES);
      line = { durable, stores: [], flushedStores: 0 };
      this.dirty.set(lineOffset, line);
    }
    return line;
  }
}

/** A copy even of a Node Buffer, whose own `slice` would share memory. */
function copyPart(bytes: Uint8Array, start: number, end: number): Uint8Array {
  const copy = new Uint8Array(end - start);
  for (let index = start; index < end; index++) copy[index - start] = bytes[index];
  return copy;
}

/** Makes the oldest `count` stores durable. */
function settle(line: DirtyLine, count: number): void {
  for (const { within, bytes } of line.stores.splice(0, count)) line.durable.set(bytes, within);
  line.flushedStores = Math.max(0, line.flushedStores - count);
}

function landTorn({ within, bytes }: PendingStore, line: Uint8Array, random: Random): void {
  for (let start = 0; start < bytes.length; ) {
    const end = start + WORD_BYTES - ((within + start) % WORD_BYTES);
    if (random.chance(0.5)) line.set(bytes.subarray(start, end), within + start);
    start = end;
  }
}
