import {
  type Extent,
  isFloatgateError,
  KIB,
  type LogRecord,
  MIB,
  roundUp,
  type Transfer,
} from '@floatgate/core';
import type { LogLayout } from './checkpoint.js';
import type { Header } from './header.js';
import {
  checksumFits,
  lengthOf,
  markAt,
  markOf,
  payloadOf,
  RECORD_HEADER_BYTES,
  sequenceOf,
  writeRecord,
} from './log-record.js';
import { corrupt, type Medium } from './medium.js';
import { between, countPages, joinExtents, PageSet, slicePages } from './page-set.js';

/** A record up to this size is small: a file system's journal would cost as much as it does. */
const SMALL_RECORD_BYTES = 16 * KIB;
const WARM_STEP_BYTES = 256 * KIB;
const READ_AHEAD_BYTES = 256 * KIB;
const MAX_KEPT_FRAME_BYTES = MIB;

/** What opening found where the intact records end. */
export interface LogEnd {
  readonly isTorn: boolean;
  /** The intact records that lie beyond a gap, oldest first. */
  readonly survivors: readonly RecordPlace[];
}

export interface RecordPlace {
  readonly sequence: number;
  readonly startBytes: number;
}

/** Aligned records, one after another, in a list of extents that is read as one stretch. */
export class Log {
  /** Where each record starts, and then where the next will. */
  private starts: number[];
  private warmBytes: number;
  private frame = new Uint8Array();
  private window = { startBytes: 0, data: new Uint8Array() };
  private readonly alignBytes: number;
  private readonly salt: number;

  constructor(
    private readonly medium: Medium,
    header: Header,
    private stored: LogLayout,
    /** Zeros are written ahead of small records in steps of at most this size. */
    private readonly reserveBytes: number,
  ) {
    this.alignBytes = header.logAlignBytes;
    this.salt = header.salt;
    this.starts = [stored.headBytes];
    this.warmBytes = stored.warmBytes;
  }

  get layout(): LogLayout {
    return { ...this.stored, warmBytes: this.warmBytes };
  }

  get nextSequence(): number {
    return this.stored.firstSequence + this.starts.length - 1;
  }

  get heldBytes(): number {
    return this.tailBytes - this.starts[0];
  }

  get capacityBytes(): number {
    return countPages(this.stored.extents) * this.medium.pageBytes;
  }

  private get tailBytes(): number {
    return this.starts[this.starts.length - 1];
  }

  /** How much the log must grow before it can take such a record. */
  shortfallBytes(payloadBytes: number): number {
    return this.tailBytes + this.frameBytes(payloadBytes) - this.capacityBytes;
  }

  /** Finds the records. Each was flushed before the next was written, so only the last can tear. */
  recover(): LogEnd {
    for (;;) {
      const frame = this.intactFrame(this.tailBytes, this.nextSequence);
      if (!frame) break;
      this.starts.push(this.tailBytes + frame.length);
    }
    this.warmBytes = Math.max(this.warmBytes, this.tailBytes);
    const end = { isTorn: this.endsInRemnant(), survivors: this.searchBeyondTail() };
    this.forgetWindow();
    // A gap that has closed since was no damage: another process is appending.
    const hasGrown =
      (end.isTorn || end.survivors.length > 0) &&
      this.intactFrame(this.tailBytes, this.nextSequence);
    this.forgetWindow();
    return hasGrown ? { isTorn: false, survivors: [] } : end;
  }

  append(payload: Uint8Array): void {
    const { tailBytes } = this;
    const endBytes = tailBytes + this.frameBytes(payload.length);
    const writtenBytes = this.endOfWrite(endBytes, payload.length);
    const frame = this.frameOf(writtenBytes - tailBytes);
    const transfers = this.medium.spread(this.stored.extents, tailBytes, frame);
    writeRecord(frame, markAt(this.salt, transfers[0].offsetBytes), this.nextSequence, payload);
    this.forgetWindow();
    try {
      this.medium.write(transfers, 'log');
    } catch (error) {
      if (isFloatgateError(error, 'DEVICE_FULL')) this.revoke(transfers[0]);
      throw error;
    }
    this.medium.flush();
    this.starts.push(endBytes);
    this.warmBytes = Math.max(this.warmBytes, writtenBytes);
  }

  /** Goes by number, so the caller may append and publish between two records. */
  *replay(survivors: readonly RecordPlace[]): Generator<LogRecord> {
    const endSequence = this.nextSequence;
    for (let sequence = 0; ; sequence++) {
      sequence = Math.max(sequence, this.stored.firstSequence);
      if (sequence >= endSequence) break;
      yield this.recordAt({
        sequence,
        startBytes: this.starts[sequence - this.stored.firstSequence],
      });
    }
    for (const place of survivors) yield this.recordAt(place);
    this.forgetWindow();
  }

  /**
   * The layout without the records before `sequence`. The lowest pages that held them stay on as a
   * reserve, except from `ceilingPage` up, where they would keep a file from shrinking.
   */
  layoutFrom(sequence: number, ceilingPage: number): LogLayout {
    const { pageBytes } = this.medium;
    const { extents, firstSequence } = this.stored;
    const isEmpty = sequence === this.nextSequence;
    const headBytes = isEmpty ? 0 : this.starts[sequence - firstSequence];
    const headPage = Math.floor(headBytes / pageBytes);
    const tailPage = isEmpty ? 0 : Math.ceil(this.tailBytes / pageBytes);
    const warm = new PageSet([
      ...slicePages(extents, 0, headPage),
      ...slicePages(extents, tailPage, Math.ceil(this.warmBytes / pageBytes)),
    ]);
    warm.remove(between(ceilingPage, Number.MAX_SAFE_INTEGER));
    const reserve = slicePages(warm.extents, 0, Math.floor(this.reserveBytes / pageBytes));
    const kept = joinExtents([...slicePages(extents, headPage, tailPage), ...reserve]);
    return {
      extents: kept,
      firstSequence: sequence,
      headBytes: headBytes % pageBytes,
      warmBytes: countPages(kept) * pageBytes,
    };
  }

  layoutWith(more: readonly Extent[]): LogLayout {
    return { ...this.layout, extents: joinExtents([...this.stored.extents, ...more]) };
  }

  /** Moves to a layout from {@link layoutFrom} or {@link layoutWith}, once that is durable. */
  adopt(layout: LogLayout): void {
    const starts = this.starts.slice(layout.firstSequence - this.stored.firstSequence);
    this.starts = starts.map((start) => start - starts[0] + layout.headBytes);
    this.stored = layout;
    this.warmBytes = layout.warmBytes;
    this.forgetWindow();
  }

  private frameBytes(payloadBytes: number): number {
    return roundUp(RECORD_HEADER_BYTES + payloadBytes, this.alignBytes);
  }

  /** A small record that enters new space takes zeros with it, so that the next ones need not. */
  private endOfWrite(endBytes: number, payloadBytes: number): number {
    if (endBytes <= this.warmBytes || payloadBytes > SMALL_RECORD_BYTES) return endBytes;
    const stepBytes = Math.min(WARM_STEP_BYTES, this.reserveBytes);
    const grows = this.medium.device.traits.capacityBytes === Number.POSITIVE_INFINITY;
    // A device of fixed size has no space to allocate, so there the zeros would only be wear.
    if (!grows) return endBytes;
    return Math.min(roundUp(endBytes + stepBytes, this.medium.pageBytes), this.capacityBytes);
  }

  private frameOf(byteCount: number): Uint8Array {
    if (byteCount > MAX_KEPT_FRAME_BYTES) return new Uint8Array(byteCount);
    if (byteCount > this.frame.length) this.frame = new Uint8Array(roundUp(byteCount, 16 * KIB));
    return this.frame.subarray(0, byteCount);
  }

  /** A write that ran out of room may have stored its whole record, which must never come back. */
  private revoke({ offsetBytes }: Transfer): void {
    try {
      this.medium.write([{ offsetBytes, data: new Uint8Array(this.alignBytes) }], 'log');
    } catch (error) {
      // With no room for even this sector, the record did not get there either.
      if (!isFloatgateError(error, 'DEVICE_FULL')) throw error;
    }
    this.medium.flush();
  }

  private recordAt({ sequence, startBytes }: RecordPlace): LogRecord {
    const frame = this.intactFrame(startBytes, sequence);
    if (!frame) throw corrupt(`Record ${sequence} of this volume's log is damaged.`);
    return { sequence, bytes: payloadOf(frame) };
  }

  private intactFrame(startBytes: number, sequence: number): Uint8Array | undefined {
    const head = this.read(startBytes, this.alignBytes);
    if (!head || sequenceOf(head) !== sequence) return undefined;
    const mark = this.markFor(startBytes);
    if (markOf(head) !== mark) return undefined;
    const frame = this.read(startBytes, this.frameBytes(lengthOf(head)));
    return frame && checksumFits(frame, mark, sequence) ? frame : undefined;
  }

  /** Any two of mark, number and checksum show that the next record was begun here. */
  private endsInRemnant(): boolean {
    const head = this.read(this.tailBytes, this.alignBytes);
    if (!head) return false;
    const mark = this.markFor(this.tailBytes);
    const [hasMark, hasNumber] = [markOf(head) === mark, sequenceOf(head) === this.nextSequence];
    if (hasMark === hasNumber) return hasMark;
    const frame = this.read(this.tailBytes, this.frameBytes(lengthOf(head)));
    return frame !== undefined && checksumFits(frame, mark, this.nextSequence);
  }

  private searchBeyondTail(): RecordPlace[] {
    const { capacityBytes, alignBytes } = this;
    const survivors: RecordPlace[] = [];
    for (let start = this.tailBytes + alignBytes; start < capacityBytes; start += alignBytes) {
      this.load(start, alignBytes);
      const sequence = sequenceOf(this.window.data, start - this.window.startBytes);
      const isPlausible =
        sequence > this.nextSequence && sequence - this.nextSequence <= start / alignBytes;
      if (isPlausible && this.intactFrame(start, sequence))
        survivors.push({ sequence, startBytes: start });
    }
    return survivors;
  }

  private markFor(startBytes: number): number {
    const [{ offsetBytes }] = this.medium.spread(this.stored.extents, startBytes, ONE_BYTE);
    return markAt(this.salt, offsetBytes);
  }

  /** Undefined if the bytes would pass the end of the log's space. */
  private read(startBytes: number, byteCount: number): Uint8Array | undefined {
    if (startBytes + byteCount > this.capacityBytes) return undefined;
    this.load(startBytes, byteCount);
    const offset = startBytes - this.window.startBytes;
    return this.window.data.subarray(offset, offset + byteCount);
  }

  private load(startBytes: number, byteCount: number): void {
    const offset = startBytes - this.window.startBytes;
    if (offset >= 0 && offset + byteCount <= this.window.data.length) return;
    const aheadBytes = Math.min(READ_AHEAD_BYTES, this.capacityBytes - startBytes);
    const data = new Uint8Array(Math.max(byteCount, aheadBytes));
    this.medium.device.read(this.medium.spread(this.stored.extents, startBytes, data), 'log');
    this.window = { startBytes, data };
  }

  private forgetWindow(): void {
    if (this.window.data.length > 0) this.window = { startBytes: 0, data: new Uint8Array() };
  }
}

const ONE_BYTE = new Uint8Array(1);
