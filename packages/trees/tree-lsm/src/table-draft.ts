import { crc32, type Extent, type Purpose, roundUp } from '@floatgate/core';
import { type Entry, REFERENCE, RunWriter, StretchWriter, VALUE } from '@floatgate/sorted-runs';
import { largeValueOf, referenceTo } from './large-values.js';
import type { Draft, Ledger } from './ledger.js';
import type { Table } from './levels.js';

/** Work that can be paused. It yields the bytes that it has dealt with since it last did. */
export type Work = Generator<number, void, void>;

/** One table in the making, with the large values that are written for it. */
export class TableDraft implements Draft {
  /** Of the large values that it refers to, those that it wrote. */
  private ownLargeBytes = 0;
  private largeBytes = 0;
  private readonly id: number;
  private readonly writer: RunWriter;
  private readonly largeExtents: (readonly Extent[])[] = [];

  constructor(
    private readonly ledger: Ledger,
    private readonly purpose: Purpose,
  ) {
    const { bloomBitsPerKey, tableBytes, writeBufferBytes: bufferBytes } = ledger.settings;
    this.id = ledger.takeId();
    const warming = ledger.cache.warm(Math.ceil(tableBytes / ledger.volume.pageBytes) + 1);
    this.writer = new RunWriter(ledger.volume, { bloomBitsPerKey, bufferBytes, purpose, warming });
    ledger.drafts.add(this);
  }

  get extents(): readonly Extent[] {
    return [...this.writer.extents, ...this.largeExtents.flat()];
  }

  get isFull(): boolean {
    return this.writer.byteCount + this.largeBytes >= this.ledger.settings.tableBytes;
  }

  add(entry: Entry): void {
    if (entry.kind === VALUE && entry.valueLength > this.ledger.settings.largeValueBytes) {
      this.addLarge(entry.key, entry.value);
      return;
    }
    if (entry.kind === REFERENCE) {
      this.largeBytes += roundUp(largeValueOf(entry).byteCount, this.ledger.volume.pageBytes);
    }
    this.writer.add(entry);
  }

  addLarge(key: Uint8Array, value: Uint8Array): void {
    const { volume, settings, counters } = this.ledger;
    const bufferBytes = Math.min(value.length, settings.writeBufferBytes);
    const output = new StretchWriter(volume, bufferBytes, this.purpose);
    const { extents } = output;
    this.largeExtents.push(extents);
    output.write(value);
    output.drain();
    counters.largeValuesWritten++;
    this.ownLargeBytes += roundUp(value.length, volume.pageBytes);
    this.add(
      referenceTo(key, { id: this.id, byteCount: value.length, crc: crc32(value), extents }),
    );
  }

  /** The table, or none if nothing was added. The space stays the draft's until it is unlisted. */
  finish(): { tables: Table[]; writtenBytes: number } {
    const run = this.writer.finishRun();
    if (!run) return { tables: [], writtenBytes: 0 };
    return {
      tables: [{ id: this.id, run, minKey: run.info.minKey, largeBytes: this.largeBytes }],
      writtenBytes: run.byteSize + this.ownLargeBytes,
    };
  }
}
