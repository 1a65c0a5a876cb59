import {
  readUint16,
  readUint32,
  readUint48,
  writeUint16,
  writeUint32,
  writeUint48,
} from './bytes.js';
import { FloatgateError } from './errors.js';

const floatScratch = new DataView(new ArrayBuffer(8));
const floatBytes = new Uint8Array(floatScratch.buffer);

/** Builds a record field by field, growing as needed. {@link ByteReader} reads it back. */
export class ByteWriter {
  private buffer: Uint8Array;
  length = 0;

  constructor(initialBytes = 64) {
    this.buffer = new Uint8Array(initialBytes);
  }

  uint8(value: number): this {
    const offset = this.claim(1);
    this.buffer[offset] = value;
    return this;
  }

  uint16(value: number): this {
    const offset = this.claim(2);
    writeUint16(this.buffer, offset, value);
    return this;
  }

  uint32(value: number): this {
    const offset = this.claim(4);
    writeUint32(this.buffer, offset, value);
    return this;
  }

  uint48(value: number): this {
    const offset = this.claim(6);
    writeUint48(this.buffer, offset, value);
    return this;
  }

  float64(value: number): this {
    floatScratch.setFloat64(0, value, true);
    return this.raw(floatBytes);
  }

  /** Seven bits a byte, lowest first, for any whole number from 0 to 2^53 − 1. */
  varint(value: number): this {
    let rest = value;
    for (; rest >= 0x80; rest = Math.floor(rest / 0x80)) this.uint8(0x80 | (rest & 0x7f));
    return this.uint8(rest);
  }

  raw(bytes: Uint8Array): this {
    const offset = this.claim(bytes.length);
    this.buffer.set(bytes, offset);
    return this;
  }

  /** The bytes, after their length as a varint. */
  sized(bytes: Uint8Array): this {
    return this.varint(bytes.length).raw(bytes);
  }

  /** A view of what has been written. Setting `length` back to 0 reuses its memory. */
  bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  private claim(byteCount: number): number {
    const offset = this.length;
    this.length += byteCount;
    if (this.length > this.buffer.length) {
      const grown = new Uint8Array(Math.max(this.length, this.buffer.length * 2));
      grown.set(this.buffer);
      this.buffer = grown;
    }
    return offset;
  }
}

/** Reads the fields of a {@link ByteWriter}. Running past the end throws `CORRUPT`. */
export class ByteReader {
  private readonly buffer: Uint8Array;
  offset = 0;

  constructor(bytes: Uint8Array) {
    this.buffer = bytes;
  }

  get remaining(): number {
    return this.buffer.length - this.offset;
  }

  uint8(): number {
    return this.buffer[this.take(1)];
  }

  uint16(): number {
    return readUint16(this.buffer, this.take(2));
  }

  uint32(): number {
    return readUint32(this.buffer, this.take(4));
  }

  uint48(): number {
    return readUint48(this.buffer, this.take(6));
  }

  float64(): number {
    floatBytes.set(this.raw(8));
    return floatScratch.getFloat64(0, true);
  }

  varint(): number {
    let value = 0;
    for (let scale = 1; ; scale *= 0x80) {
      const byte = this.uint8();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
  }

  /** A view, not a copy. */
  raw(byteCount: number): Uint8Array {
    const start = this.take(byteCount);
    return this.buffer.subarray(start, start + byteCount);
  }

  sized(): Uint8Array {
    return this.raw(this.varint());
  }

  private take(byteCount: number): number {
    if (!(byteCount <= this.remaining)) {
      throw new FloatgateError('CORRUPT', 'A stored record ends in the middle of a field.');
    }
    this.offset += byteCount;
    return this.offset - byteCount;
  }
}
