import {
  MAX_FIELD_HEADER_BYTES,
  MAX_NUMBER_FIELD_BYTES,
  type RowBatch,
  writeFieldHeader,
  writeFloatField,
  writeIntegerField,
} from '@floatgate/core';
import { copySpan } from './spans.js';

/** Enough to hide the cost of a call, and few enough that a batch's arrays take 4 KiB. */
export const BATCH_ROWS = 256;

const encoder = new TextEncoder();

/**
 * Packs rows into a batch, field by field. Hand the batch on when it `isFull`, and then `clear` it.
 * It outgrows its buffer only for a row of more than half that size.
 */
export class BatchBuilder implements RowBatch {
  count = 0;
  bytes: Uint8Array;
  readonly starts: Int32Array = new Int32Array(BATCH_ROWS);
  readonly ends: Int32Array = new Int32Array(BATCH_ROWS);
  readonly ids: Float64Array = new Float64Array(BATCH_ROWS);
  private rowStart = 0;
  private end = 0;

  constructor(private readonly buffer: Uint8Array) {
    this.bytes = buffer;
  }

  get isFull(): boolean {
    return this.count === BATCH_ROWS || 2 * this.end > this.buffer.length;
  }

  addNull(): void {
    this.reserve(1);
    this.bytes[this.end++] = 0;
  }

  addInteger(value: number): void {
    this.reserve(MAX_NUMBER_FIELD_BYTES);
    this.end = writeIntegerField(this.bytes, this.end, value);
  }

  addFloat(value: number): void {
    this.reserve(MAX_NUMBER_FIELD_BYTES);
    this.end = writeFloatField(this.bytes, this.end, value);
  }

  /** One field of type `text` or `bytes`. */
  addBytes(from: Uint8Array, start = 0, end: number = from.length): void {
    this.reserve(MAX_FIELD_HEADER_BYTES + end - start);
    this.end = copySpan(
      from,
      start,
      end,
      this.bytes,
      writeFieldHeader(this.bytes, this.end, end - start),
    );
  }

  addText(text: string): void {
    this.reserve(MAX_FIELD_HEADER_BYTES + text.length);
    const { bytes } = this;
    const start = writeFieldHeader(bytes, this.end, text.length);
    let allBits = 0;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      allBits |= code;
      bytes[start + at] = code;
    }
    // Most text is ASCII, which needs no encoder.
    if (allBits < 0x80) this.end = start + text.length;
    else this.addBytes(encoder.encode(text));
  }

  /** Any number of fields that are already packed. */
  addPacked(from: Uint8Array, start: number, end: number): void {
    this.reserve(end - start);
    this.end = copySpan(from, start, end, this.bytes, this.end);
  }

  endRow(id = 0): void {
    this.starts[this.count] = this.rowStart;
    this.ends[this.count] = this.end;
    this.ids[this.count++] = id;
    this.rowStart = this.end;
  }

  clear(): void {
    this.count = this.rowStart = this.end = 0;
  }

  private reserve(bytes: number): void {
    if (this.end + bytes <= this.bytes.length) return;
    const larger = new Uint8Array(Math.ceil(1.5 * (this.end + bytes)));
    larger.set(this.bytes.subarray(0, this.end));
    this.bytes = larger;
  }
}
